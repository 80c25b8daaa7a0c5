// A few objects, among which others find their nearest.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <genielab/plugin.hpp>
#include <genielab/plugin/random.hpp>
#include <span>
#include <tuple>
#include <vector>

#include "mst/approximate/subset.hpp"

namespace genielab::approximate {

class Pivots {
 public:
  struct Choice {
    double distance = infinity;
    /// Spreads the objects that are as near to several pivots.
    std::uint32_t lot = UINT32_MAX;
    /// Among the pivots.
    std::uint32_t place = UINT32_MAX;

    bool operator<(const Choice& other) const {
      return std::tie(distance, lot, place) < std::tie(other.distance, other.lot, other.place);
    }
  };

  /// Blocks grow, so that the nearest of the few pivots bound the distances to the many.
  Pivots(const Subset& objects, std::span<const Rank> pivots) : objects_(objects), pivots_(pivots) {
    for (std::size_t first = 0; first < pivots.size(); first += blocks_.back().size) {
      const std::size_t size =
          std::min(std::clamp<std::size_t>(first, 8, largest_block), pivots.size() - first);
      blocks_.push_back({objects.pack(pivots.subspan(first, size)), first, size});
    }
  }

  /// For each member in turn, `count` pivots in order, which are nearly always its nearest. There
  /// must be that many.
  std::vector<Choice> nearest(std::span<const Rank> members, std::size_t count) const {
    const Space::Block packed = objects_.pack(members);
    std::vector<Choice> choices(members.size() * count);
    std::vector<double> bounds(members.size(), infinity);
    const std::vector<double> no_bounds(largest_block, 0);
    const PairBuffer buffer(members.size() * std::min(pivots_.size(), largest_block));
    for (const PivotBlock& block : blocks_) {
      for (const Edge& pair : objects_.whole().pairs_within(packed, block.packed, bounds.data(),
                                                            no_bounds.data(), buffer.span())) {
        if (pair.distance > bounds[pair.from]) {
          continue;
        }
        const auto place = static_cast<std::uint32_t>(block.first + pair.to);
        Random lots(std::uint64_t{members[pair.from]} << 32 | pivots_[place]);
        const auto own = std::span(choices).subspan(pair.from * count, count);
        insert(own, {pair.distance, static_cast<std::uint32_t>(lots.next()), place});
      }
      // Pivots are in random order, so those so far hold about their share of the nearest. Allowing
      // half as many again, and one more, seldom loses one and spares most distances.
      const std::size_t seen = block.first + block.size;
      const std::size_t last = std::min(count - 1, (3 * count * seen / pivots_.size() + 1) / 2);
      for (std::size_t member = 0; member < members.size() && seen >= count; ++member) {
        bounds[member] = choices[member * count + last].distance;
      }
    }
    return choices;
  }

 private:
  static constexpr std::size_t largest_block = 512;

  struct PivotBlock {
    Space::Block packed;
    std::size_t first;
    std::size_t size;
  };

  static void insert(std::span<Choice> sorted, const Choice& choice) {
    if (choice < sorted.back()) {
      std::size_t at = sorted.size() - 1;
      for (; at > 0 && choice < sorted[at - 1]; --at) {
        sorted[at] = sorted[at - 1];
      }
      sorted[at] = choice;
    }
  }

  const Subset& objects_;
  std::span<const Rank> pivots_;
  std::vector<PivotBlock> blocks_;
};

}  // namespace genielab::approximate
