// Finds, in single precision, the pairs of two blocks that may be within their bounds. Included
// once for each instruction set.
//
// The rows are moved into the frame of the columns' block. Let d be the dimension, u = 2^-24, and
// `reach` the two radii plus the distance between the centres, which no length or distance exceeds.
// Rounding the inputs moves a distance by at most 5 u reach. A sum of d terms errs by at most
// (d + 2) u times the sum of their sizes. So a Manhattan or maximum distance errs by at most
// (d + 8) u reach, and |x|^2 + |y|^2 - 2 x.y by at most (2 d + 15) u reach^2. The limits are
// widened by (3 d + 32) u times reach or its square, which also covers their own rounding.
#if defined(GENIELAB_NORMS_FILTER_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef GENIELAB_NORMS_FILTER_INL
#undef GENIELAB_NORMS_FILTER_INL
#else
#define GENIELAB_NORMS_FILTER_INL
#endif

#include <hwy/highway.h>

#include <bit>

#include "metrics/norms/exact-inl.hpp"
#include "metrics/norms/float_block.hpp"

HWY_BEFORE_NAMESPACE();
namespace genielab::norms::HWY_NAMESPACE {

template <Norm norm>
class Filter {
 public:
  /// `reach` is in units of the columns' radius.
  Filter(const Coordinates& coordinates, const FloatBlock& rows, const FloatBlock& columns,
         double reach)
      : coordinates_(coordinates),
        rows_(rows),
        columns_(columns),
        dimension_(coordinates.dimension()),
        reach_(reach) {}

  /// Writes the positions of the pairs that pass, and returns their number.
  std::size_t run(const double* row_bounds, const double* column_bounds, Edge* pairs) {
    set_limits(row_bounds, rows_, row_limits_);
    set_limits(column_bounds, columns_, column_limits_);
    const auto moved = allocate_floats(rows_.stored() * dimension_);
    move_rows(moved.get());
    end_ = pairs;
    for (std::size_t column = 0; column < columns_.ranks.size(); column += tile_width) {
      const std::size_t height = &rows_ == &columns_
                                     ? std::min(rows_.ranks.size(), column + tile_width)
                                     : rows_.ranks.size();
      set_cutoffs(column);
      for (std::size_t row = 0; row < height; row += tile_height) {
        sift_tile(moved.get() + group_offset(row, dimension_), row, column);
      }
    }
    return end_ - pairs;
  }

 private:
  using Floats = hn::CappedTag<float, group_width>;
  using Vector = hn::Vec<Floats>;
  static constexpr Floats floats{};
  static constexpr std::size_t lanes = hn::MaxLanes(floats);
  /// A tile's sums fill half the registers, of which processors with 16 lanes have 32.
  static constexpr std::size_t tile_height = 4;
  static constexpr std::size_t tile_vectors = lanes == 16 ? 4 : 2;
  static constexpr std::size_t tile_width = tile_vectors * lanes;

  /// Turns bounds into what a pair's sum may be at most. The padding gets limits that none meets.
  void set_limits(const double* bounds, const FloatBlock& block, float* limits) const {
    constexpr hn::CappedTag<double, group_width> doubles;
    constexpr hn::Rebind<float, decltype(doubles)> halves;
    const double widen = 1 + 2 * coordinates_.tolerance();
    const double slack = static_cast<double>(3 * dimension_ + 32) * 0x1p-24 * term<norm>(reach_);
    const auto unscale = hn::Set(doubles, 1 / coordinates_.scale());
    const auto unit = hn::Set(doubles, widen / columns_.radius);
    HWY_ALIGN double padded[GENIELAB_BLOCK_LIMIT];
    std::fill(std::copy_n(bounds, block.ranks.size(), padded), padded + block.padded(), 0.0);
    for (std::size_t i = 0; i < block.padded(); i += hn::Lanes(doubles)) {
      const auto bound = hn::Mul(hn::Mul(hn::Load(doubles, padded + i), unscale), unit);
      const auto capped = hn::Min(bound, hn::Set(doubles, reach_));
      const auto limit = norm == Norm::euclidean ? hn::Mul(capped, capped) : capped;
      hn::StoreU(hn::DemoteTo(halves, hn::Add(limit, hn::Set(doubles, slack))), halves, limits + i);
    }
  }

  /// For the Euclidean norm it writes -2 x, and keeps |x|^2 in row_starts_.
  void move_rows(float* moved) {
    std::vector<float> shift(dimension_);
    for (std::size_t k = 0; k < dimension_; ++k) {
      shift[k] = static_cast<float>((rows_.centre[k] - columns_.centre[k]) / columns_.radius);
    }
    const Vector ratio = hn::Set(floats, static_cast<float>(rows_.radius / columns_.radius));
    for (std::size_t row = 0; row < rows_.stored(); row += lanes) {
      Vector squares = hn::Zero(floats);
      std::size_t at = group_offset(row, dimension_);
      for (std::size_t k = 0; k < dimension_; ++k, at += group_width) {
        Vector x =
            hn::MulAdd(hn::Load(floats, &rows_.values[at]), ratio, hn::Set(floats, shift[k]));
        if constexpr (norm == Norm::euclidean) {
          squares = hn::MulAdd(x, x, squares);
          x = hn::Mul(x, hn::Set(floats, -2));
        }
        hn::Store(x, floats, moved + at);
      }
      hn::Store(squares, floats, row_starts_ + row);
    }
    std::fill(row_starts_ + rows_.ranks.size(), row_starts_ + rows_.stored(),
              static_cast<float>(infinity));
  }

  /// One limit for each row against the whole tile that starts at `column`.
  void set_cutoffs(std::size_t column) {
    Vector widest = hn::Zero(floats);
    for (std::size_t v = 0; v < tile_vectors; ++v) {
      widest = hn::Max(widest, hn::Load(floats, column_limits_ + column + v * lanes));
    }
    widest = hn::MaxOfLanes(floats, widest);
    for (std::size_t row = 0; row < rows_.stored(); row += lanes) {
      const Vector limit = hn::Max(widest, hn::Load(floats, row_limits_ + row));
      hn::Store(hn::Sub(limit, hn::Load(floats, row_starts_ + row)), floats, cutoffs_ + row);
    }
  }

  static HWY_INLINE Vector step(Vector sums, Vector x, Vector y) {
    if constexpr (norm == Norm::euclidean) {
      return hn::MulAdd(x, y, sums);
    } else {
      return accumulate<norm>(sums, hn::Sub(x, y));
    }
  }

  HWY_INLINE void sift_tile(const float* moved, std::size_t row, std::size_t column) {
    Vector sums[tile_height][tile_vectors];
    const float* packed[tile_vectors];
#pragma GCC unroll 4
    for (std::size_t v = 0; v < tile_vectors; ++v) {
      // Past the stored vectors any values will do, since those sums start at infinity.
      const std::size_t first = std::min(column + v * lanes, columns_.stored() - lanes);
      packed[v] = &columns_.values[group_offset(first, dimension_)];
#pragma GCC unroll 4
      for (auto& row_sums : sums) {
        row_sums[v] = hn::Load(floats, &columns_.starts[column + v * lanes]);
      }
    }
    for (std::size_t at = 0; at < dimension_ * group_width; at += group_width) {
#pragma GCC unroll 4
      for (std::size_t r = 0; r < tile_height; ++r) {
        const Vector x = hn::Set(floats, moved[at + r]);
#pragma GCC unroll 4
        for (std::size_t v = 0; v < tile_vectors; ++v) {
          sums[r][v] = step(sums[r][v], x, hn::Load(floats, packed[v] + at));
        }
      }
    }
#pragma GCC unroll 4
    for (std::size_t r = 0; r < tile_height; ++r) {
      Vector least = sums[r][0];
#pragma GCC unroll 4
      for (std::size_t v = 1; v < tile_vectors; ++v) {
        least = hn::Min(least, sums[r][v]);
      }
      if (HWY_UNLIKELY(!hn::AllFalse(floats, hn::Le(least, hn::Set(floats, cutoffs_[row + r]))))) {
        std::uint64_t passed = 0;
#pragma GCC unroll 4
        for (std::size_t v = 0; v < tile_vectors; ++v) {
          passed |= passing_lanes(sums[r][v], row + r, column + v * lanes) << (v * lanes);
        }
        report(passed, row + r, column);
      }
    }
  }

  HWY_INLINE std::uint64_t passing_lanes(Vector sums, std::size_t row, std::size_t column) const {
    const Vector limit =
        hn::Max(hn::Set(floats, row_limits_[row]), hn::Load(floats, column_limits_ + column));
    std::uint8_t bytes[8] = {};
    hn::StoreMaskBits(floats, hn::Le(sums, hn::Sub(limit, hn::Set(floats, row_starts_[row]))),
                      bytes);
    return bytes[0] | (std::uint64_t{bytes[1]} << 8);
  }

  HWY_INLINE void report(std::uint64_t passed, std::size_t row, std::size_t first_column) {
    for (; passed != 0; passed &= passed - 1) {
      const std::size_t column = first_column + std::countr_zero(passed);
      if (&rows_ != &columns_ || row < column) {
        *end_++ = {static_cast<Rank>(row), static_cast<Rank>(column), 0};
      }
    }
  }

  const Coordinates& coordinates_;
  const FloatBlock& rows_;
  const FloatBlock& columns_;
  std::size_t dimension_;
  double reach_;
  Edge* end_ = nullptr;
  HWY_ALIGN float row_limits_[GENIELAB_BLOCK_LIMIT];
  HWY_ALIGN float column_limits_[GENIELAB_BLOCK_LIMIT];
  HWY_ALIGN float row_starts_[GENIELAB_BLOCK_LIMIT];
  HWY_ALIGN float cutoffs_[GENIELAB_BLOCK_LIMIT];
};

}  // namespace genielab::norms::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
