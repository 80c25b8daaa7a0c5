// Overlapping leaves of near objects: each object goes to the nearest few of some random pivots,
// and so on within each part that is too large. All pairs within a leaf then meet. PiPNN
// (arXiv 2602.21247) builds neighbour graphs in this way.
#pragma once

#include <algorithm>
#include <genielab/plugin.hpp>
#include <genielab/plugin/random.hpp>
#include <span>
#include <vector>

#include "mst/approximate/graph.hpp"
#include "mst/approximate/pivots.hpp"
#include "mst/approximate/subset.hpp"

namespace genielab::approximate {

class Carving {
 public:
  Carving(const Subset& objects, Services services, Graph& graph)
      : objects_(objects),
        services_(services),
        graph_(graph),
        leaf_size_(std::clamp<std::size_t>(2 * graph.width(),
                                           objects.whole().fast_blocks() ? 256 : 32,
                                           GENIELAB_BLOCK_LIMIT / 2)) {}

  /// Each object goes to `fanout` parts at the top. Afterwards every list is full.
  void run(std::size_t fanout, Progress progress) {
    // The nearest pivots start the lists, so that even an object's first leaf has good bounds.
    // Long lists need many pivots, which must not make the leaves small.
    const std::size_t listed = graph_.width() + 1;
    fanout = std::max(fanout, listed * leaf_size_ / objects_.count());
    const Parts parts = divide(ranks_below(objects_.count()), fanout, 0, listed);
    services_.parallel_for(parts.size(), [&](std::size_t index, std::uint32_t /*worker*/) {
      progress(static_cast<double>(index) / static_cast<double>(parts.size()));
      carve(parts[index], second_fanout, index + 1);
    });
  }

 private:
  using Parts = std::vector<std::vector<Rank>>;

  /// Below that, an object goes to its nearest pivot alone.
  static constexpr std::size_t second_fanout = 3;

  void carve(std::span<const Rank> members, std::size_t fanout, std::uint64_t seed) {
    if (members.size() <= std::min<std::size_t>((fanout + 1) * leaf_size_, GENIELAB_BLOCK_LIMIT)) {
      meet(members);
      return;
    }
    const Parts parts = divide({members.begin(), members.end()}, fanout, seed, 0);
    services_.parallel_for(parts.size(), [&](std::size_t index, std::uint32_t /*worker*/) {
      carve(parts[index], 1, Random(seed).next() + index);
    });
  }

  /// Each member is offered its `listed` nearest pivots as neighbours. One pivot may draw almost
  /// all members; halving such a part keeps the recursion shallow.
  Parts divide(std::vector<Rank> members, std::size_t fanout, std::uint64_t seed,
               std::size_t listed) {
    const std::size_t sought = std::max(fanout, listed);
    const std::size_t for_leaves = members.size() * fanout / leaf_size_ + 1;
    const std::size_t most = std::max(4 * leaf_size_, 8 * fanout);
    const std::size_t count = std::max(std::min(for_leaves, most), sought);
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
        for (const Pivots::Choice& choice : own.first(listed)) {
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

  void meet(std::span<const Rank> leaf) {
    if (leaf.size() < 2) {
      return;
    }
    const Space::Block packed = objects_.pack(leaf);
    const std::vector<double> radii = graph_.radii(leaf);
    const PairBuffer buffer(leaf.size() * leaf.size());
    for (const Edge& pair :
         objects_.whole().pairs_within(packed, packed, radii.data(), radii.data(), buffer.span())) {
      graph_.link(leaf[pair.from], leaf[pair.to], pair.distance);
    }
  }

  const Subset& objects_;
  Services services_;
  Graph& graph_;
  /// On average.
  std::size_t leaf_size_;
};

}  // namespace genielab::approximate
