// The rank distance is an L1 distance. Each occurrence (the m-th 'a', say) is a coordinate, in
// which a sequence has that occurrence's position, or 0. As |x - y| = x + y - 2 min(x, y), only
// the coordinates that two sequences share need a visit.
//
// Coordinates that many sequences have are stored in dense rows, and the others in sorted lists,
// so memory is linear whatever the alphabet and however the lengths vary.
#pragma once

#include <array>
#include <boost/align/aligned_allocator.hpp>
#include <cstddef>
#include <cstdint>
#include <genielab/plugin/objects.hpp>
#include <genielab/plugin/services.hpp>
#include <span>
#include <vector>

namespace genielab::dinu {

/// A position in a coordinate that few sequences have.
struct Rarity {
  std::uint32_t coordinate;
  std::uint32_t position;
};

/// A sequence's coordinates, added up in a few groups, divided by a common unit, rounded down and
/// capped. Neighbouring occurrences of a symbol move together, so little cancels within a group.
inline constexpr std::size_t sketch_size = 32;
using Sketch = std::array<std::uint16_t, sketch_size>;

class Embedding {
 public:
  /// Dense rows are padded with zeros to a multiple of this.
  static constexpr std::size_t row_granule = 32;

  Embedding(Objects objects, PairProgress progress);

  /// The sum of all of a sequence's positions.
  std::int64_t total(Rank rank) const { return totals_[rank]; }

  std::size_t row_size() const { return row_size_; }

  /// Rows are narrow if all their positions fit, and otherwise wide.
  bool is_narrow() const { return wide_rows_.empty(); }
  const std::int16_t* narrow_row(Rank rank) const { return narrow_rows_.data() + rank * row_size_; }
  const std::uint32_t* wide_row(Rank rank) const { return wide_rows_.data() + rank * row_size_; }

  /// By coordinate.
  std::span<const Rarity> rarities(Rank rank) const {
    return {rarities_.data() + rarity_starts_[rank], rarities_.data() + rarity_starts_[rank + 1]};
  }

  /// Its entries add up to less than 2^16, and so does its L1 distance from another.
  const Sketch& sketch(Rank rank) const { return sketches_[rank]; }

  /// Sequences whose sketches are farther apart than this in L1 are farther apart than `bound`.
  std::uint16_t sketch_limit(double bound) const;

 private:
  using GroupSums = std::array<std::int64_t, sketch_size>;
  class Coordinates;

  /// A load that straddles two cache lines costs double.
  template <class Position>
  using AlignedVector = std::vector<Position, boost::alignment::aligned_allocator<Position, 64>>;

  GroupSums embed(Rank rank, Sequence sequence, Coordinates& coordinates);
  void make_sketches(const std::vector<GroupSums>& sums);

  std::size_t row_size_ = 0;
  std::vector<std::int64_t> totals_;
  AlignedVector<std::int16_t> narrow_rows_;
  AlignedVector<std::uint32_t> wide_rows_;
  std::vector<std::size_t> rarity_starts_{0};
  std::vector<Rarity> rarities_;
  std::int64_t sketch_unit_ = 1;
  std::vector<Sketch> sketches_;
};

/// The sum of the smaller position over the coordinates that are in both lists.
std::int64_t overlap(std::span<const Rarity> a, std::span<const Rarity> b);

}  // namespace genielab::dinu
