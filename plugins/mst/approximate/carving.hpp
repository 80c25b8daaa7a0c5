// Overlapping leaves of near objects: each object goes to the nearest few of some random pivots,
// and so on within each part that is too large. All pairs within a leaf then meet. PiPNN
// (arXiv 2602.21247) builds neighbour graphs in this way.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <genielab/plugin.hpp>
#include <genielab/plugin/random.hpp>
#include <span>
#include <utility>
#include <vector>

#include "mst/approximate/graph.hpp"
#include "mst/approximate/pivots.hpp"
#include "mst/approximate/subset.hpp"

namespace genielab::approximate {

class Carving {
 public:
  Carving(const Subset& objects, Services services, Graph& graph, std::size_t leaf_size)
      : objects_(objects),
        services_(services),
        graph_(graph),
        leaf_size_(std::max(leaf_size, 2 * graph.width())),
        breadth_(
            std::max<std::size_t>(objects.whole().fast_blocks() ? 8192 : 128, 4 * leaf_size_)) {}

  /// Each object goes to `fanout` parts at the top. Afterwards every list is full.
  void run(std::size_t fanout, Progress progress) {
    // The nearest pivots start the lists, so that even an object's first leaf has good bounds.
    // Long lists need many pivots, which must not make the leaves small.
    const std::size_t listed = graph_.width() + 1;
    fanout = std::max(fanout, listed * leaf_size_ / objects_.count());
    const std::size_t pivots =
        std::clamp(objects_.count() * fanout / leaf_size_, listed, std::max(breadth_, 8 * fanout));
    const Parts parts = divide(ranks_below(objects_.count()), {pivots, fanout, listed}, 0);
    services_.parallel_for(parts.size(), [&](std::size_t index, std::uint32_t /*worker*/) {
      progress(static_cast<double>(index) / static_cast<double>(parts.size()));
      carve(parts[index], second_fanout, index + 1);
    });
  }

 private:
  using Parts = std::vector<std::vector<Rank>>;

  struct Division {
    std::size_t pivots;
    /// How many of its nearest pivots each member goes to.
    std::size_t fanout;
    /// How many of them it is offered as neighbours.
    std::size_t listed;
  };

  /// Below that, an object goes to its nearest pivot alone.
  static constexpr std::size_t second_fanout = 3;

  void carve(std::span<const Rank> members, std::size_t fanout, std::uint64_t seed) {
    if (members.size() <= breadth_) {
      meet(members);
      return;
    }
    const std::size_t pivots = std::min(4 * members.size() * fanout / breadth_, breadth_);
    const Parts parts = divide({members.begin(), members.end()}, {pivots, fanout, 0}, seed);
    services_.parallel_for(parts.size(), [&](std::size_t index, std::uint32_t /*worker*/) {
      carve(parts[index], 1, Random(seed).next() + index);
    });
  }

  /// One pivot may draw almost all members; halving such a part keeps the recursion shallow.
  Parts divide(std::vector<Rank> members, Division division, std::uint64_t seed) {
    const std::size_t count = division.pivots;
    const std::size_t fanout = division.fanout;
    const std::size_t sought = std::max(fanout, division.listed);
    Random random(seed);
    for (std::size_t i = 0; i < count; ++i) {
      std::swap(members[i], members[i + random.below(members.size() - i)]);
    }
    const Pivots pivots(objects_, std::span(members).first(count));
    std::vector<std::uint32_t> places(members.size() * fanout);
    services_.parallel_ranges(members.size(), 256, [&](auto begin, auto end, auto /*worker*/) {
      const auto choices = pivots.nearest(std::span(members).subspan(begin, end - begin), sought);
      for (std::size_t i = begin; i < end; ++i) {
        const auto own = std::span(choices).subspan((i - begin) * sought, sought);
        for (std::size_t choice = 0; choice < fanout; ++choice) {
          places[i * fanout + choice] = own[choice].place;
        }
        for (const Pivots::Choice& choice : own.first(division.listed)) {
          graph_.link(members[i], members[choice.place], choice.distance);
        }
      }
    });
    Parts parts(count);
    for (std::size_t i = 0; i < places.size(); ++i) {
      parts[places[i]].push_back(members[i / fanout]);
    }
    for (std::size_t i = 0; i < count; ++i) {
      if (const std::size_t size = parts[i].size(); size > members.size() / 4 * 3) {
        std::vector<Rank> half(parts[i].begin() + size / 2, parts[i].end());
        parts[i].resize(size / 2);
        parts.push_back(std::move(half));
      }
    }
    return parts;
  }

  struct Party {
    std::span<const Rank> members;
    Space::Block packed;
  };

  /// Parties grow, so that bounds are tight by the time that the large ones meet.
  void meet(std::span<const Rank> leaf) {
    constexpr std::size_t party_limit = 512;
    const std::size_t largest = std::min(leaf.size(), party_limit);
    const PairBuffer buffer(largest * largest);
    std::vector<Party> parties;
    for (std::size_t done = 0; !leaf.empty(); done += parties.back().members.size()) {
      const std::size_t size = std::clamp<std::size_t>(done, 64, party_limit);
      const auto members = leaf.first(std::min(size, leaf.size()));
      leaf = leaf.subspan(members.size());
      parties.push_back({members, objects_.pack(members)});
      for (const Party& party : parties) {
        meet(party, parties.back(), buffer);
      }
    }
  }

  void meet(const Party& rows, const Party& columns, const PairBuffer& buffer) {
    constexpr std::size_t lookahead = 6;
    const std::span<const Edge> pairs = objects_.whole().pairs_within(
        rows.packed, columns.packed, graph_.radii(rows.members).data(),
        graph_.radii(columns.members).data(), buffer.span());
    for (std::size_t i = 0; i < pairs.size(); ++i) {
      const Edge& coming = pairs[std::min(i + lookahead, pairs.size() - 1)];
      graph_.prefetch(rows.members[coming.from], columns.members[coming.to], coming.distance);
      graph_.link(rows.members[pairs[i].from], columns.members[pairs[i].to], pairs[i].distance);
    }
  }

  const Subset& objects_;
  Services services_;
  Graph& graph_;
  /// On average, unless that takes too many pivots.
  std::size_t leaf_size_;
  /// The most pivots of a division, and the most members of a leaf.
  std::size_t breadth_;
};

}  // namespace genielab::approximate
