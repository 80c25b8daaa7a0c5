// Dinu's rank distance; see definition.hpp. The kernels work on the coordinates of embedding.hpp.
// In blocks, the sketches rule out most pairs first.
#include <hwy/aligned_allocator.h>

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <genielab/plugin.hpp>
#include <memory>
#include <numeric>
#include <span>
#include <vector>

#include "metrics/deferred_kernel.hpp"
#include "metrics/dinu/embedding.hpp"
#include "metrics/whole_numbers.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "metrics/dinu/dinu.cpp"
#include <hwy/foreach_target.h>

#include "metrics/masks-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace genielab::dinu::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

/// The sum of the smaller entries. A row's entries are distinct or 0, so it is below 2^29.
HWY_INLINE std::int64_t row_overlap(const std::int16_t* a, const std::int16_t* b,
                                    std::size_t size) {
  constexpr hn::ScalableTag<std::int16_t> positions;
  constexpr hn::ScalableTag<std::int32_t> sums;
  const auto ones = hn::Set(positions, std::int16_t{1});
  auto even = hn::Zero(sums);
  auto odd = hn::Zero(sums);
  for (std::size_t k = 0; k < size; k += hn::Lanes(positions)) {
    const auto smaller = hn::Min(hn::Load(positions, a + k), hn::Load(positions, b + k));
    even = hn::ReorderWidenMulAccumulate(sums, smaller, ones, even, odd);
  }
  return hn::GetLane(hn::SumOfLanes(sums, hn::Add(even, odd)));
}

HWY_INLINE std::int64_t row_overlap(const std::uint32_t* a, const std::uint32_t* b,
                                    std::size_t size) {
  constexpr hn::ScalableTag<std::uint64_t> sums;
  constexpr hn::Rebind<std::uint32_t, decltype(sums)> positions;
  auto sum = hn::Zero(sums);
  for (std::size_t k = 0; k < size; k += hn::Lanes(positions)) {
    const auto smaller = hn::Min(hn::Load(positions, a + k), hn::Load(positions, b + k));
    sum = hn::Add(sum, hn::PromoteTo(sums, smaller));
  }
  return hn::GetLane(hn::SumOfLanes(sums, sum));
}

constexpr hn::ScalableTag<std::uint16_t> sketch_tag;
constexpr std::size_t lanes = hn::MaxLanes(sketch_tag);

/// The columns that a row meets at once, one to each lane of a few registers.
constexpr std::size_t tile_registers = 4;
constexpr std::size_t tile_width = tile_registers * lanes;

struct alignas(HWY_ALIGNMENT) Tile {
  std::uint16_t groups[sketch_size][tile_width];
  std::uint16_t totals[tile_width];
};

struct SketchedBlock final : Block {
  using Block::Block;

  std::vector<Tile> tiles;
  std::vector<std::uint16_t> totals;  ///< of each sketch
};

class RankKernel final : public Kernel {
 public:
  RankKernel(Objects objects, PairProgress progress)
      : embedding_(objects, progress), progress_(progress) {}

  double distance(Rank a, Rank b) const override { return measure(a, b); }

  void distances(Rank from, std::span<const Rank> to, const double* bounds,
                 double* results) const override {
    for (std::size_t i = 0; i < to.size(); ++i) {
      const auto least =
          static_cast<double>(std::abs(embedding_.total(from) - embedding_.total(to[i])));
      results[i] = bounds != nullptr && least > bounds[i] ? least : measure(from, to[i]);
    }
  }

  std::unique_ptr<Block> pack(std::span<const Rank> objects) const override {
    auto block = std::make_unique<SketchedBlock>(objects);
    block->tiles.resize(metrics::divide_up(objects.size(), tile_width));
    for (std::size_t i = 0; i < objects.size(); ++i) {
      const Sketch& sketch = embedding_.sketch(objects[i]);
      Tile& tile = block->tiles[i / tile_width];
      for (std::size_t group = 0; group < sketch_size; ++group) {
        tile.groups[group][i % tile_width] = sketch[group];
      }
      block->totals.push_back(std::accumulate(sketch.begin(), sketch.end(), 0));
      tile.totals[i % tile_width] = block->totals.back();
    }
    return block;
  }

  std::size_t pairs_within(const Block& rows, const Block& columns, const double* row_bounds,
                           const double* column_bounds, Edge* pairs) const override {
    const Edge* end = list_candidates(static_cast<const SketchedBlock&>(rows),
                                      static_cast<const SketchedBlock&>(columns), row_bounds,
                                      column_bounds, pairs);
    std::size_t count = 0;
    for (const Edge* candidate = pairs; candidate != end; ++candidate) {
      const Rank row = candidate->from;
      const Rank column = candidate->to;
      const double found = measure(rows.ranks[row], columns.ranks[column]);
      pairs[count] = {row, column, found};
      count += found <= std::max(row_bounds[row], column_bounds[column]) ? 1 : 0;
    }
    return count;
  }

 private:
  using Entries = hn::Vec<decltype(sketch_tag)>;

  /// Of some thousands of symbols. A block of shorter ones is soon done.
  static constexpr std::int64_t long_total = 1 << 20;

  HWY_INLINE double measure(Rank a, Rank b) const {
    const Embedding& all = embedding_;
    if (all.total(a) + all.total(b) > long_total) [[unlikely]] {
      progress_();
    }
    std::int64_t shared = all.is_narrow()
                              ? row_overlap(all.narrow_row(a), all.narrow_row(b), all.row_size())
                              : row_overlap(all.wide_row(a), all.wide_row(b), all.row_size());
    if (!all.rarities(a).empty() && !all.rarities(b).empty()) {
      shared += overlap(all.rarities(a), all.rarities(b));
    }
    return static_cast<double>(all.total(a) + all.total(b) - 2 * shared);
  }

  /// For each column of the tile, the sum of the smaller entries of the two sketches.
  static HWY_INLINE void sketch_overlaps(const Sketch& sketch, const Tile& tile, Entries* sums) {
#pragma GCC unroll 4
    for (std::size_t r = 0; r < tile_registers; ++r) {
      sums[r] = hn::Zero(sketch_tag);
    }
#pragma GCC unroll 2
    for (std::size_t group = 0; group < sketch_size; ++group) {
      const Entries entry = hn::Set(sketch_tag, sketch[group]);
#pragma GCC unroll 4
      for (std::size_t r = 0; r < tile_registers; ++r) {
        const Entries others = hn::Load(sketch_tag, &tile.groups[group][r * lanes]);
        sums[r] = hn::Add(sums[r], hn::Min(entry, others));
      }
    }
  }

  /// Writes the pairs that their sketches do not rule out, and returns the end of them.
  Edge* list_candidates(const SketchedBlock& rows, const SketchedBlock& columns,
                        const double* row_bounds, const double* column_bounds, Edge* pairs) const {
    std::uint16_t row_limits[GENIELAB_BLOCK_LIMIT];
    for (std::size_t row = 0; row < rows.ranks.size(); ++row) {
      row_limits[row] = embedding_.sketch_limit(row_bounds[row]);
    }
    const bool same = &rows == &columns;
    for (Rank first = 0; first < columns.ranks.size(); first += tile_width) {
      const Tile& tile = columns.tiles[first / tile_width];
      const Rank end = std::min(first + tile_width, columns.ranks.size());
      HWY_ALIGN std::uint16_t limits[tile_width] = {};
      for (Rank column = first; column < end; ++column) {
        limits[column - first] = embedding_.sketch_limit(column_bounds[column]);
      }
      for (Rank row = 0; row < (same ? end : rows.ranks.size()); ++row) {
        Entries shared[tile_registers];
        sketch_overlaps(embedding_.sketch(rows.ranks[row]), tile, shared);
#pragma GCC unroll 4
        for (std::size_t r = 0; r < tile_registers; ++r) {
          // The totals may wrap around, but the distance that remains does not.
          const Entries totals = hn::Add(hn::Set(sketch_tag, rows.totals[row]),
                                         hn::Load(sketch_tag, tile.totals + r * lanes));
          const Entries apart = hn::Sub(totals, hn::Add(shared[r], shared[r]));
          const Entries limit = hn::Max(hn::Set(sketch_tag, row_limits[row]),
                                        hn::Load(sketch_tag, limits + r * lanes));
          std::uint64_t close =
              metrics::HWY_NAMESPACE::bits_of(sketch_tag, hn::Eq(hn::Max(apart, limit), limit));
          for (; close != 0; close &= close - 1) {
            const Rank column = first + r * lanes + std::countr_zero(close);
            if (column < end && (!same || row < column)) {
              *pairs++ = {row, column, 0};
            }
          }
        }
      }
    }
    return pairs;
  }

  Embedding embedding_;
  PairProgress progress_;
};

std::unique_ptr<Kernel> make_kernel(Objects objects, PairProgress progress) {
  return std::make_unique<RankKernel>(objects, progress);
}

}  // namespace genielab::dinu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace genielab::dinu {

HWY_EXPORT(make_kernel);

struct Dinu {
  static constexpr auto name = "dinu";
  static constexpr auto summary = "Rank distance: how far the occurrences of symbols have moved";
  static constexpr auto accepts = GENIELAB_SEQUENCES;
  static constexpr bool in_place = true;

  std::unique_ptr<Kernel> bind(Objects objects, Services services) const {
    // A distance is about the square of a length at most, and doubles are exact up to 2^53.
    const bool is_exact = metrics::checked_longest(objects) <= 1 << 26;
    const Properties properties{
        .triangle_inequality = true, .tolerance = is_exact ? 0 : 1e-15, .fast_blocks = true};
    return metrics::deferred(properties, HWY_DYNAMIC_DISPATCH(make_kernel), objects,
                             PairProgress(services));
  }
};

}  // namespace genielab::dinu

GENIELAB_EXPORT(genielab::dinu::Dinu)
#endif
