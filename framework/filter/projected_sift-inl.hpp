// Finds the pairs of two projected blocks that may be within their bounds, in three steps. Runs of
// rows that are far from the box of a strip of columns are left out. The rest meet the strip in
// tiles, which go deeper until few of their pairs are left. Those go on one by one. Included once
// for each instruction set.
#if defined(GENIELAB_FILTER_PROJECTED_SIFT_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef GENIELAB_FILTER_PROJECTED_SIFT_INL
#undef GENIELAB_FILTER_PROJECTED_SIFT_INL
#else
#define GENIELAB_FILTER_PROJECTED_SIFT_INL
#endif

#include <hwy/highway.h>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

#include "filter/projected_block.hpp"
#include "filter/tile-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace genielab::filter::HWY_NAMESPACE {

class ProjectedSift {
 public:
  ProjectedSift(const ProjectedMeeting& meeting, Effort& effort)
      : rows_(meeting.rows),
        columns_(meeting.columns),
        axes_(meeting.axes),
        last_vector_(columns_.stored() - lanes),
        first_depth_(meeting.depth),
        effort_(effort) {
    set_limits(meeting, meeting.row_reaches, rows_, row_limits_);
    set_limits(meeting, meeting.column_reaches, columns_, column_limits_);
  }

  std::size_t run(Edge* pairs) {
    end_ = pairs;
    for (std::size_t column = 0; column < columns_.ranks.size(); column += Tile::width) {
      const std::size_t count = list_rows_near(column);
      for (const std::size_t row : std::span(near_, count)) {
        sift_tile(row, column);
        if (candidate_count_ >= candidate_batch) {
          refine();
        }
      }
    }
    refine();
    return end_ - pairs;
  }

 private:
  static constexpr std::size_t tile_size = Tile::height * Tile::width;
  static constexpr std::size_t words = (tile_size + 63) / 64;
  /// With more pairs left than this, a further step costs a tile less than it saves.
  static constexpr int few = tile_size / 24;
  static constexpr std::size_t candidate_batch = 256;
  static constexpr std::size_t refinement_step = 4 * depth_step;

  struct Candidate {
    std::uint16_t row;
    std::uint16_t column;
    std::uint32_t depth;
    /// The product of the heads, less the column's energy.
    float sum;
  };

  /// Half the square of the length up to which a pair passes, rounded up.
  static void set_limits(const ProjectedMeeting& meeting, const double* reaches,
                         const ProjectedBlock& block, float* limits) {
    for (std::size_t i = 0; i < block.padded(); i += hn::Lanes(doubles)) {
      const auto length = capped_length(reaches + i, meeting.factor, meeting.blur, 4 * longest);
      const auto limit = hn::Mul(hn::Mul(length, length), hn::Set(doubles, 0.5 + 0x1p-19));
      hn::StoreU(hn::DemoteTo(halves, limit), halves, limits + i);
    }
  }

  static HWY_INLINE Vector largest_in_strip(const float* values) {
    Vector largest = hn::Load(floats, values);
    for (std::size_t at = lanes; at < Tile::width; at += lanes) {
      largest = hn::Max(largest, hn::Load(floats, values + at));
    }
    return hn::MaxOfLanes(floats, largest);
  }

  /// Lists the first row of each tile that has a row near enough to the strip's box.
  std::size_t list_rows_near(std::size_t column) {
    const std::size_t last = std::min(column + Tile::width, columns_.ranks.size()) - 1;
    const float* boxes[] = {&columns_.boxes[column / group_width * 2 * box_axes],
                            &columns_.boxes[last / group_width * 2 * box_axes]};
    float lows[box_axes];
    float highs[box_axes];
    for (std::size_t k = 0; k < box_axes; ++k) {
      lows[k] = std::min(boxes[0][2 * k], boxes[1][2 * k]);
      highs[k] = std::max(boxes[0][2 * k + 1], boxes[1][2 * k + 1]);
    }
    const Vector column_limit = largest_in_strip(column_limits_ + column);
    const Vector column_slack = largest_in_strip(&columns_.slacks[column]);

    const std::size_t height = &rows_ == &columns_ ? last : rows_.ranks.size();
    std::size_t count = 0;
    for (std::size_t row = 0; row < height; row += lanes) {
      const float* values = &rows_.values[group_offset(row, axes_)];
      Vector squares = hn::Zero(floats);
#pragma GCC unroll 8
      for (std::size_t k = 0; k < box_axes; ++k) {
        const Vector x = hn::Load(floats, values + k * group_width);
        const Vector inside =
            hn::Min(hn::Max(x, hn::Set(floats, lows[k])), hn::Set(floats, highs[k]));
        squares = extend<Norm::euclidean>(squares, hn::Sub(x, inside));
      }
      const Vector limit = hn::Add(hn::Max(column_limit, hn::Load(floats, row_limits_ + row)),
                                   hn::Add(column_slack, hn::Load(floats, &rows_.slacks[row])));
      const std::uint64_t near = bits_of(
          hn::And(hn::Le(squares, hn::Add(limit, limit)), hn::FirstN(floats, height - row)));
      for (std::size_t lane = 0; lane < lanes; lane += Tile::height) {
        const std::size_t first = (row + lane) / Tile::height * Tile::height;
        const bool listed = lanes < Tile::height && count > 0 && near_[count - 1] == first;
        near_[count] = static_cast<std::uint16_t>(first);
        count += (near >> lane) % (1 << Tile::height) != 0 && !listed ? 1 : 0;
      }
    }
    return count;
  }

  HWY_INLINE void sift_tile(std::size_t row, std::size_t column) {
    const float* heads = &rows_.values[group_offset(row, axes_)];
    const float* strip[Tile::vectors];
    Tile tile;
#pragma GCC unroll 16
    for (std::size_t i = 0; i < std::size(tile.sums); ++i) {
      const std::size_t first = column + i % Tile::vectors * lanes;
      // Past the stored vectors any values will do, since those pairs never pass.
      strip[i % Tile::vectors] =
          &columns_.values[group_offset(std::min(first, last_vector_), axes_)];
      tile.sums[i] = hn::Neg(hn::Load(floats, &columns_.energies[first]));
    }

    std::uint64_t passed[words];
    std::size_t depth = 0;
    int left_over = 0;
    for (std::size_t goal = first_depth_;; goal = std::min(axes_, goal + step_after(goal))) {
#pragma GCC unroll 2
      for (std::size_t at = depth * group_width; at < goal * group_width; at += group_width) {
        tile.add(heads + at, 1, strip, at);
      }
      depth = goal;
      left_over = test(tile, row, column, depth, passed);
      if (left_over <= few || depth == axes_) {
        break;
      }
    }
    learn_from(depth);
    if (left_over > 0) {
      HWY_ALIGN float sums[tile_size];
#pragma GCC unroll 16
      for (std::size_t i = 0; i < std::size(tile.sums); ++i) {
        hn::Store(tile.sums[i], floats, sums + i * lanes);
      }
      add_candidates(passed, sums, row, column, depth);
    }
  }

  static std::size_t step_after(std::size_t depth) { return depth_step * (1 + depth / 128); }

  /// Sets a bit for each pair that passes, row by row, and returns their number.
  HWY_INLINE int test(const Tile& tile, std::size_t first_row, std::size_t column,
                      std::size_t depth, std::uint64_t* passed) const {
    const float* row_tails = rows_.tails_after(depth);
    const float* column_tails = columns_.tails_after(depth) + column;
    std::fill_n(passed, words, 0);
#pragma GCC unroll 16
    for (std::size_t i = 0; i < std::size(tile.sums); ++i) {
      const std::size_t row = first_row + i / Tile::vectors;
      const std::size_t at = i % Tile::vectors * lanes;
      const Vector limit = hn::Max(hn::Set(floats, row_limits_[row]),
                                   hn::Load(floats, column_limits_ + column + at));
      const Vector most =
          hn::MulAdd(hn::Set(floats, row_tails[row]), hn::Load(floats, column_tails + at),
                     hn::Add(tile.sums[i], limit));
      passed[i * lanes / 64] |= bits_of(hn::Ge(most, hn::Set(floats, rows_.energies[row])))
                                << (i * lanes % 64);
    }
    int count = 0;
#pragma GCC unroll 4
    for (std::size_t word = 0; word < words; ++word) {
      count += static_cast<int>(hwy::PopCount(passed[word]));
    }
    return count;
  }

  /// Moves the first test to a depth where about one tile in four goes on.
  HWY_INLINE void learn_from(std::size_t depth) {
    constexpr int patience = 12;
    effort_.pairs += tile_size;
    effort_.terms += tile_size * depth;
    lean_ += depth > first_depth_ ? 3 : -1;
    if (lean_ >= patience) {
      first_depth_ += depth_step;
      lean_ = 0;
    } else if (lean_ <= -patience) {
      first_depth_ = std::max(depth_step, first_depth_ - depth_step);
      lean_ = 0;
    }
  }

  HWY_INLINE void add_candidates(const std::uint64_t* passed, const float* sums,
                                 std::size_t first_row, std::size_t first_column,
                                 std::size_t depth) {
    for (std::size_t word = 0; word < words; ++word) {
      for (std::uint64_t bits = passed[word]; bits != 0; bits &= bits - 1) {
        const std::size_t at = 64 * word + std::countr_zero(bits);
        const auto row = static_cast<std::uint16_t>(first_row + at / Tile::width);
        const auto column = static_cast<std::uint16_t>(first_column + at % Tile::width);
        candidates_[candidate_count_++] = {row, column, static_cast<std::uint32_t>(depth),
                                           sums[at]};
#pragma GCC unroll 4
        for (std::size_t k = 0; k < refinement_step; k += depth_step) {
          __builtin_prefetch(columns_.heads[column] + std::min(depth + k, axes_));
        }
      }
    }
  }

  /// Takes the candidates deeper in rounds, and reports those that pass with all axes.
  HWY_NOINLINE void refine() {
    for (std::size_t count = candidate_count_; count > 0;) {
      std::size_t kept = 0;
      for (Candidate pair : std::span(candidates_, count)) {
        if (pair.depth < axes_) {
          const bool passes = deepen(pair);
          candidates_[kept] = pair;
          kept += passes ? 1 : 0;
        } else if (&rows_ != &columns_ || pair.row < pair.column) {
          *end_++ = {pair.row, pair.column, 0};
        }
      }
      effort_.refinements += count;
      count = kept;
    }
    candidate_count_ = 0;
  }

  HWY_INLINE bool deepen(Candidate& pair) const {
    const float* x = rows_.heads[pair.row];
    const float* y = columns_.heads[pair.column];
    const std::size_t goal = std::min(axes_, pair.depth + refinement_step);
    Vector sum = hn::Zero(floats);
    for (std::size_t k = pair.depth; k < goal; k += depth_step) {
#pragma GCC unroll 4
      for (std::size_t lane = 0; lane < depth_step; lane += lanes) {
        sum = hn::MulAdd(hn::Load(floats, x + k + lane), hn::Load(floats, y + k + lane), sum);
      }
    }
    pair.sum += hn::GetLane(hn::SumOfLanes(floats, sum));
    pair.depth = static_cast<std::uint32_t>(goal);
    const float tails = rows_.tails_after(goal)[pair.row] * columns_.tails_after(goal)[pair.column];
    const float limit = std::max(row_limits_[pair.row], column_limits_[pair.column]);
    return pair.sum + (tails + limit) >= rows_.energies[pair.row];
  }

  const ProjectedBlock& rows_;
  const ProjectedBlock& columns_;
  std::size_t axes_;
  std::size_t last_vector_;
  std::size_t first_depth_;
  int lean_ = 0;
  Effort& effort_;
  Edge* end_ = nullptr;
  std::size_t candidate_count_ = 0;
  HWY_ALIGN float row_limits_[ProjectedBlock::most_padded];
  HWY_ALIGN float column_limits_[ProjectedBlock::most_padded];
  std::uint16_t near_[GENIELAB_BLOCK_LIMIT / Tile::height + 1];
  Candidate candidates_[candidate_batch + tile_size];
};

}  // namespace genielab::filter::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
