// Where the tree prunes little, each query meets nearly every object, and would meet them again
// when its batch is spent. So it gets one batch that is never spent: all its edges but those that
// provably are the heaviest on a cycle. Each pair is then evaluated exactly once.
#pragma once

#include <algorithm>
#include <cmath>
#include <genielab/plugin.hpp>
#include <numeric>
#include <span>
#include <vector>

#include "mst/forest.hpp"
#include "mst/layout.hpp"

namespace genielab::vptree {

/// Takes some queries past a stretch of earlier objects, in the leaf order of those objects' tree.
/// Each query holds one edge. That and its next edge close a cycle through the tree, so the heavier
/// of the two goes, unless the tree's path between their ends may hold a heavier one still.
class Pass {
 public:
  Pass(Space space, Rank first, std::size_t count, Forest::Inbox& kept)
      : space_(space), first_(first), queries_(count), bounds_(count), kept_(kept) {}

  /// gaps[i] is the distance that parts objects[i] from the object after it.
  void meet(const Space::Block& queries, std::span<const Rank> objects,
            std::span<const double> gaps) {
    const double widest = *std::max_element(gaps.begin(), gaps.end());
    for (std::size_t query = 0; query < queries_.size(); ++query) {
      bounds_[query] = std::max({queries_[query].held.distance, queries_[query].gap, widest});
    }
    const std::vector<double> no_bounds(objects.size(), 0);
    buffer_.resize(queries_.size() * objects.size());
    const std::span<Edge> pairs = space_.pairs_within(queries, space_.pack(objects), bounds_.data(),
                                                      no_bounds.data(), buffer_);
    std::sort(pairs.begin(), pairs.end(), [](const Edge& a, const Edge& b) {
      return a.from != b.from ? a.from < b.from : a.to < b.to;
    });

    auto pair = pairs.begin();
    for (Rank number = 0; number < queries_.size(); ++number) {
      Query& query = queries_[number];
      std::size_t passed = 0;
      for (; pair != pairs.end() && pair->from == number; ++pair) {
        if (pair->distance <= bounds_[number]) {
          query.cross(gaps.subspan(passed, pair->to - passed));
          passed = pair->to;
          offer(query, make_edge(first_ + number, objects[pair->to], pair->distance));
        }
      }
      query.cross(passed == 0 ? std::span<const double>(&widest, 1) : gaps.subspan(passed));
    }
  }

  void finish() {
    for (const Query& query : queries_) {
      kept_.add(query.held);
    }
  }

 private:
  struct Query {
    Edge held{0, 0, infinity};  ///< a loop, which Kruskal's algorithm ignores, until there is one
    double gap = infinity;      ///< the widest since the held edge's end

    void cross(std::span<const double> gaps) {
      for (const double next : gaps) {
        gap = std::max(gap, next);
      }
    }
  };

  void offer(Query& query, const Edge& edge) {
    const bool both_stay = std::max(edge.distance, query.held.distance) <= query.gap;
    if (both_stay) {
      kept_.add(query.held);
    }
    if (both_stay || lighter(edge, query.held)) {
      query = {edge, 0};
    }
  }

  Space space_;
  Rank first_;
  std::vector<Query> queries_;
  std::vector<double> bounds_;
  std::vector<Edge> buffer_;
  Forest::Inbox& kept_;
};

/// Grows the minimum spanning tree of the first objects by a wave of queries at a time.
class Scan {
 public:
  Scan(Space space, Services services)
      : space_(space), services_(services), forest_(space.count()) {}

  void run(std::span<Edge> tree) {
    // Balances the pairs within a wave, which all reach the forest, against laying the tree out.
    const auto wave =
        static_cast<Rank>(std::min<double>(3 * std::sqrt(space_.count()), GENIELAB_BLOCK_LIMIT));
    for (Rank first = 0; first < space_.count(); first += wave) {
      add_wave(first, std::min(wave, space_.count() - first));
    }
    std::copy(forest_.edges().begin(), forest_.edges().end(), tree.begin());
  }

 private:
  void add_wave(Rank first, Rank count) {
    std::vector<Rank> ranks(count);
    std::iota(ranks.begin(), ranks.end(), first);
    const Space::Block queries = space_.pack(ranks);
    lay_out();
    const std::size_t stretches = first == 0 ? 0 : services_.workers();
    services_.parallel_for(stretches + 1, [&](std::size_t task, unsigned /*worker*/) {
      Forest::Inbox inbox;
      if (task == stretches) {
        add_pairs_within(queries, first, count, inbox);
      } else {
        Pass pass(space_, first, count, inbox);
        const std::size_t begin = first * task / stretches;
        run_pass(pass, queries, begin, first * (task + 1) / stretches, inbox);
      }
      forest_.fold(inbox);
    });
  }

  void lay_out() {
    const std::vector<Edge>& edges = forest_.edges();
    Layout layout = leaf_order(edges);
    objects_ = std::move(layout.objects);
    gaps_.assign(objects_.size(), 0);
    for (std::size_t i = 0; i < edges.size(); ++i) {
      gaps_[i] = edges[layout.gaps[i]].distance;
    }
  }

  /// Blocks start narrow, while the queries hold no edge that bounds much.
  void run_pass(Pass& pass, const Space::Block& queries, std::size_t begin, std::size_t end,
                Forest::Inbox& inbox) {
    const double done = static_cast<double>(objects_.size()) / space_.count();
    for (std::size_t at = begin; at < end;) {
      services_.progress(done * done);
      const std::size_t width = std::min(std::clamp<std::size_t>(at - begin, 16, 128), end - at);
      pass.meet(queries, std::span(objects_).subspan(at, width),
                std::span(gaps_).subspan(at, width));
      at += width;
      if (inbox.full()) {
        forest_.fold(inbox);
      }
    }
    pass.finish();
  }

  void add_pairs_within(const Space::Block& queries, Rank first, std::size_t count,
                        Forest::Inbox& inbox) const {
    const std::vector<double> bounds(count, infinity);
    std::vector<Edge> buffer(count * count);
    for (const Edge& pair :
         space_.pairs_within(queries, queries, bounds.data(), bounds.data(), buffer)) {
      inbox.add({first + pair.from, first + pair.to, pair.distance});
    }
  }

  Space space_;
  Services services_;
  Forest forest_;
  std::vector<Rank> objects_;
  std::vector<double> gaps_;
};

}  // namespace genielab::vptree
