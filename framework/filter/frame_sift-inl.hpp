// Finds, in single precision, the pairs of two blocks that may be within their bounds. Included
// once for each instruction set.
//
// The rows are moved into the frame of the columns' block. Let d be the dimension, u = 2^-24, and e
// the meeting's extent. Rounding the inputs moves a distance by at most 5 u e. A sum of d terms
// errs by at most (d + 2) u times the sum of their sizes. So a Manhattan or maximum distance errs
// by at most (d + 8) u e, and |x|^2 + |y|^2 - 2 x.y by at most (2 d + 15) u e^2. The limits are
// widened by (3 d + 32) u times e or its square, which also covers their own rounding.
#if defined(GENIELAB_FILTER_FRAME_SIFT_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef GENIELAB_FILTER_FRAME_SIFT_INL
#undef GENIELAB_FILTER_FRAME_SIFT_INL
#else
#define GENIELAB_FILTER_FRAME_SIFT_INL
#endif

#include <hwy/highway.h>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "filter/frame_block.hpp"
#include "filter/tile-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace genielab::filter::HWY_NAMESPACE {

template <Norm norm>
class FrameSift {
 public:
  explicit FrameSift(const FrameMeeting& meeting)
      : meeting_(meeting),
        rows_(meeting.rows),
        columns_(meeting.columns),
        dimension_(meeting.dimension) {}

  /// Writes the positions of the pairs that pass, and returns their number.
  std::size_t run(Edge* pairs) {
    set_limits(meeting_.row_reaches, rows_, row_limits_);
    set_limits(meeting_.column_reaches, columns_, column_limits_);
    const Floats moved(rows_.stored() * dimension_);
    move_rows(moved.data());
    end_ = pairs;
    for (std::size_t column = 0; column < columns_.ranks.size(); column += tile_width) {
      const std::size_t height = &rows_ == &columns_
                                     ? std::min(rows_.ranks.size(), column + tile_width)
                                     : rows_.ranks.size();
      set_cutoffs(column);
      for (std::size_t row = 0; row < height; row += tile_height) {
        sift_tile(moved.data() + group_offset(row, dimension_), row, column);
      }
    }
    return end_ - pairs;
  }

 private:
  /// A tile's sums fill half the registers, of which processors with 16 lanes have 32.
  static constexpr std::size_t tile_height = 4;
  static constexpr std::size_t tile_vectors = lanes == 16 ? 4 : 2;
  static constexpr std::size_t tile_width = tile_vectors * lanes;

  /// Turns reaches into what a pair's sum may be at most.
  void set_limits(const double* reaches, const FrameBlock& block, float* limits) const {
    const double extent = meeting_.extent;
    const double slack = static_cast<double>(3 * dimension_ + 32) * 0x1p-24 *
                         (norm == Norm::euclidean ? extent * extent : extent);
    for (std::size_t i = 0; i < block.padded(); i += hn::Lanes(doubles)) {
      const auto length = capped_length(reaches + i, meeting_.factor, meeting_.blur, extent);
      const auto limit = norm == Norm::euclidean ? hn::Mul(length, length) : length;
      hn::StoreU(hn::DemoteTo(halves, hn::Add(limit, hn::Set(doubles, slack))), halves, limits + i);
    }
  }

  /// For the Euclidean norm it writes -2 x, and keeps |x|^2 in row_starts_.
  void move_rows(float* moved) {
    const float* shift = meeting_.shift;
    const Vector ratio = hn::Set(floats, static_cast<float>(rows_.unit / columns_.unit));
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
      return extend<norm>(sums, hn::Sub(x, y));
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
    return bits_of(hn::Le(sums, hn::Sub(limit, hn::Set(floats, row_starts_[row]))));
  }

  HWY_INLINE void report(std::uint64_t passed, std::size_t row, std::size_t first_column) {
    for (; passed != 0; passed &= passed - 1) {
      const std::size_t column = first_column + std::countr_zero(passed);
      if (&rows_ != &columns_ || row < column) {
        *end_++ = {static_cast<Rank>(row), static_cast<Rank>(column), 0};
      }
    }
  }

  const FrameMeeting& meeting_;
  const FrameBlock& rows_;
  const FrameBlock& columns_;
  std::size_t dimension_;
  Edge* end_ = nullptr;
  HWY_ALIGN float row_limits_[GENIELAB_BLOCK_LIMIT];
  HWY_ALIGN float column_limits_[GENIELAB_BLOCK_LIMIT];
  HWY_ALIGN float row_starts_[GENIELAB_BLOCK_LIMIT];
  HWY_ALIGN float cutoffs_[GENIELAB_BLOCK_LIMIT];
};

}  // namespace genielab::filter::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
