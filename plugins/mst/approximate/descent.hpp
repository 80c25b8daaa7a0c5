// Neighbours of neighbours are likely to be neighbours (NN-descent: Dong, Charikar and Li 2011).
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <genielab/plugin.hpp>
#include <numeric>
#include <span>
#include <vector>

#include "mst/approximate/graph.hpp"
#include "mst/approximate/subset.hpp"

namespace genielab::approximate {

/// Each object's nearest among those that it lists or that list it, at one time.
class Circles {
 public:
  Circles() = default;

  Circles(const Graph& graph, std::size_t width, const Circles& before, Services services)
      : width_(width), members_(graph.count() * width), sizes_(graph.count()) {
    Graph both_ways(graph.count(), width);
    const std::size_t listed = std::min<std::size_t>(width, graph.width());
    services.parallel_ranges(graph.count(), 1 << 12, [&](Rank begin, Rank end, auto /*worker*/) {
      for (Rank object = begin; object < end; ++object) {
        for (std::size_t i = 0; i < listed; ++i) {
          both_ways.link(object, graph.ranks(object)[i], graph.distances(object)[i]);
        }
      }
    });
    services.parallel_ranges(graph.count(), 1 << 12, [&](Rank begin, Rank end, auto /*worker*/) {
      for (Rank object = begin; object < end; ++object) {
        keep(object, both_ways.ranks(object), before);
      }
    });
  }

  std::span<const Rank> of(Rank object) const {
    return {&members_[object * width_], sizes_[object].all};
  }
  /// The first of them, which were not there the time before.
  std::span<const Rank> newcomers(Rank object) const {
    return of(object).first(sizes_[object].newcomers);
  }

  std::size_t newcomers_in_all() const {
    return std::accumulate(sizes_.begin(), sizes_.end(), std::size_t{0},
                           [](std::size_t sum, Sizes sizes) { return sum + sizes.newcomers; });
  }

  void prefetch(Rank object) const {
    __builtin_prefetch(&members_[object * width_]);
    __builtin_prefetch(&sizes_[object]);
  }

 private:
  struct Sizes {
    std::uint16_t all;
    std::uint16_t newcomers;
  };

  void keep(Rank object, std::span<const Rank> list, const Circles& before) {
    Rank* first = &members_[object * width_];
    Rank* last = std::remove_copy(list.begin(), list.end(), first, Graph::nobody);
    const auto known = before.sizes_.empty() ? std::span<const Rank>() : before.of(object);
    const Rank* old = std::partition(first, last, [&](Rank member) {
      return std::find(known.begin(), known.end(), member) == known.end();
    });
    sizes_[object] = {static_cast<std::uint16_t>(last - first),
                      static_cast<std::uint16_t>(old - first)};
  }

  std::size_t width_ = 0;
  std::vector<Rank> members_;
  std::vector<Sizes> sizes_;
};

/// Lets objects meet the circles of their circles. For one thread.
class Introductions {
 public:
  Introductions(const Subset& objects, Graph& graph) : objects_(objects), graph_(graph) {}

  void make(Rank object, const Circles& circles) {
    list_strangers(object, circles);
    if (strangers_.empty()) {
      return;
    }
    std::vector<double> bounds = graph_.radii(strangers_);
    for (double& bound : bounds) {
      bound = std::max(bound, graph_.radius(object));
    }
    distances_.resize(strangers_.size());
    objects_.distances(object, strangers_, bounds.data(), distances_.data());
    for (std::size_t i = 0; i < strangers_.size(); ++i) {
      graph_.link(object, strangers_[i], distances_[i]);
    }
  }

 private:
  /// Those that a new link leads to, each once. Of two that would list each other, the lower does.
  void list_strangers(Rank object, const Circles& circles) {
    const std::span<const Rank> own = circles.of(object);
    listed_.resize(objects_.count());
    strangers_.clear();
    listed_[object] = true;
    for (const Rank member : own) {
      circles.prefetch(member);
      listed_[member] = true;
    }
    for (std::size_t i = 0; i < own.size(); ++i) {
      const std::span<const Rank> theirs = circles.of(own[i]);
      const bool is_mutual = std::find(theirs.begin(), theirs.end(), object) != theirs.end();
      const bool is_new = i < circles.newcomers(object).size();
      for (const Rank other : is_new ? theirs : circles.newcomers(own[i])) {
        if ((other > object || !is_mutual) && !listed_[other]) {
          listed_[other] = true;
          strangers_.push_back(other);
        }
      }
    }
    listed_[object] = false;
    for (const auto marked : {own, std::span<const Rank>(strangers_)}) {
      for (const Rank other : marked) {
        listed_[other] = false;
      }
    }
  }

  const Subset& objects_;
  Graph& graph_;
  std::vector<bool> listed_;  ///< all false between calls
  std::vector<Rank> strangers_;
  std::vector<double> distances_;
};

/// Goes on until few lists change.
inline void descend(const Subset& objects, Services services, Graph& graph, std::size_t width,
                    Progress progress) {
  constexpr int most_rounds = 12;
  std::vector<Introductions> workers(services.workers(), Introductions(objects, graph));
  Circles circles;
  for (int round = 0; round < most_rounds; ++round) {
    circles = Circles(graph, width, circles, services);
    if (circles.newcomers_in_all() <= graph.count() * width / 50) {
      return;
    }
    services.parallel_ranges(graph.count(), 256, [&](Rank begin, Rank end, std::uint32_t worker) {
      // Each round is about half the work of the one before.
      progress(1 - (2 - static_cast<double>(begin) / graph.count()) / (2 << round));
      for (Rank object = begin; object < end; ++object) {
        workers[worker].make(object, circles);
      }
    });
  }
}

}  // namespace genielab::approximate
