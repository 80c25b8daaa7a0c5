// The table of the definition for one query against several targets, one to each lane. A cell is
// dead if no path through it can end within the lane's limit, and only the columns between the
// first and the last that are alive in some lane are filled (Silva and Batista 2016). Included once
// for each instruction set.
#if defined(GENIELAB_DTW_TABLE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef GENIELAB_DTW_TABLE_INL
#undef GENIELAB_DTW_TABLE_INL
#else
#define GENIELAB_DTW_TABLE_INL
#endif

#include <hwy/highway.h>

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "metrics/dtw/filter.hpp"

HWY_BEFORE_NAMESPACE();
namespace genielab::dtw::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

/// How far the values lie outside the range.
template <class Vec>
HWY_INLINE Vec excess(Vec values, Vec low, Vec high) {
  return hn::Sub(values, hn::Min(hn::Max(values, low), high));
}

/// With doubles, a cost within its limit has the bits of the definition. Floats are for the filter.
/// Its buffers last from one batch to the next.
template <class Tag>
class Table {
 public:
  using Value = hn::TFromD<Tag>;
  static constexpr std::size_t lanes = hn::MaxLanes(Tag());

  struct Target {
    std::span<const Value> values;  ///< not empty
    Value limit;                    ///< of the cost; finite
  };

  /// From 1 to `lanes` targets.
  HWY_NOINLINE void set_targets(std::span<const Target> targets) {
    std::size_t width = 0;
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      const Target& target = targets[std::min(lane, targets.size() - 1)];
      lengths_[lane] = std::ssize(target.values);
      limits_.lane[lane] = target.limit;
      width = std::max(width, target.values.size());
    }
    columns_.resize(width);
    for (Column& column : columns_) {
      store(hn::Set(tag, never), column.value);
      store(hn::Set(tag, never), column.cost);
      store(load(limits_), column.cut);
    }
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      Column* column = columns_.data();
      for (const Value value : targets[std::min(lane, targets.size() - 1)].values) {
        (column++)->value.lane[lane] = value;
      }
    }
  }

  /// Lets cells die sooner, by what the columns to their right must still cost.
  void foresee(const Envelope& envelope) {
    Vec rest = hn::Zero(tag);
    for (std::size_t j = columns_.size(); j-- > 0;) {
      store(hn::Sub(load(limits_), rest), columns_[j].cut);
      const Vec value = load(columns_[j].value);
      const Vec away = excess(value, hn::Set(tag, envelope.low[j]), hn::Set(tag, envelope.high[j]));
      const Vec counted = hn::IfThenElseZero(hn::Lt(value, hn::Set(tag, never)), away);
      rest = hn::MulAdd(counted, counted, rest);
    }
  }

  /// The query is not empty.
  HWY_NOINLINE void fill(std::span<const Value> query, std::int64_t window, PairProgress progress) {
    const std::ptrdiff_t rows = std::ssize(query);
    build_fences(window, rows);
    begin_ = 0;
    end_ = 0;
    std::ptrdiff_t unreported = 0;
    for (std::ptrdiff_t row = 0; row < rows && (row == 0 || begin_ < end_);) {
      if (row + strip_rows <= rows) {
        fill_strip<strip_rows>(query.data(), row);
        row += strip_rows;
      } else {
        fill_strip<1>(query.data(), row++);
      }
      unreported += end_ - begin_;
      if (unreported > 1 << 20) {
        progress(static_cast<double>(row) / static_cast<double>(rows));
        unreported = 0;
      }
      drop_dead_ends();
    }
  }

  /// Of the best path, or some cost above the limit.
  Value cost(std::size_t lane) const {
    const std::ptrdiff_t last = lengths_[lane] - 1;
    return begin_ <= last && last < end_ ? columns_[last].cost.lane[lane] : never;
  }

 private:
  using Vec = hn::Vec<Tag>;
  static constexpr Tag tag{};
  static constexpr Value never = std::numeric_limits<Value>::infinity();
  static constexpr bool is_filter = std::same_as<Value, float>;

  /// So many rows stay in registers, and hide the latency of one another.
  static constexpr std::ptrdiff_t strip_rows = 4;

  struct alignas(lanes * sizeof(Value)) Cell {
    Value lane[lanes];
  };

  struct Column {
    Cell value;  ///< infinite past the end of a target
    Cell cost;   ///< in the latest row; infinite from end_ on
    Cell cut;    ///< a cell that costs more is dead
  };

  static HWY_INLINE Vec load(const Cell& cell) { return hn::Load(tag, cell.lane); }
  static HWY_INLINE void store(Vec vec, Cell& cell) { hn::Store(vec, tag, cell.lane); }

  /// Floats that are not negative have the order of their bits, and integers compare sooner.
  static HWY_INLINE Vec cheaper(Vec a, Vec b) {
    if constexpr (is_filter) {
      constexpr hn::RebindToSigned<Tag> bits;
      return hn::BitCast(tag, hn::Min(hn::BitCast(bits, a), hn::BitCast(bits, b)));
    } else {
      return hn::Min(a, b);
    }
  }

  static HWY_INLINE bool is_dead(Vec cost, const Column& column) {
    return hn::AllTrue(tag, hn::Gt(cost, load(column.cut)));
  }

  /// A fence is infinite in the lanes whose band lacks its diagonal, and 0 in the others.
  void build_fences(std::int64_t window, std::ptrdiff_t rows) {
    const auto [shortest, longest] = std::minmax_element(lengths_.begin(), lengths_.end());
    const Band narrow = Band::of(window, rows, *shortest);
    const Band wide = Band::of(window, rows, *longest);
    common_ = {wide.lowest, window < 0 ? wide.highest : narrow.highest};
    constexpr std::ptrdiff_t overhang = 2 * strip_rows;
    first_fence_ = narrow.lowest - overhang;
    fences_.resize(wide.highest + overhang + 1 - first_fence_);
    std::array<Band, lanes> bands;
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      bands[lane] = Band::of(window, rows, lengths_[lane]);
    }
    for (std::ptrdiff_t k = first_fence_; k <= wide.highest + overhang; ++k) {
      if (k == common_.lowest + strip_rows) {
        k = std::max(k, common_.highest - strip_rows);  // No strip reads those between.
      }
      for (std::size_t lane = 0; lane < lanes; ++lane) {
        const bool is_inside = bands[lane].lowest <= k && k <= bands[lane].highest;
        fences_[k - first_fence_].lane[lane] = is_inside ? 0 : never;
      }
    }
  }

  /// One column of a strip. `corner` is the cost above it and to the left, and `fence` is that of
  /// its top cell, or null if all its cells are in every band.
  template <std::ptrdiff_t rows>
  static HWY_INLINE void fill_column(const Vec* query, Column& column, const Cell* fence,
                                     Vec& corner, Vec* left) {
    const Vec value = load(column.value);
    Vec diagonal = corner;
    Vec above = load(column.cost);
    corner = above;
#pragma GCC unroll 4
    for (std::ptrdiff_t r = 0; r < rows; ++r) {
      Vec difference = hn::Sub(query[r], value);
      if (fence != nullptr) {
        difference = hn::Max(hn::Abs(difference), load(fence[-r]));
      }
      const Vec best = cheaper(cheaper(diagonal, left[r]), above);
      diagonal = left[r];
      above = is_filter ? hn::MulAdd(difference, difference, best)
                        : hn::Add(hn::Mul(difference, difference), best);
      left[r] = above;
    }
    store(above, column.cost);
  }

  template <std::ptrdiff_t rows>
  HWY_INLINE void fill_strip(const Value* values, std::ptrdiff_t top) {
    Vec query[rows];
    Vec left[rows];
#pragma GCC unroll 4
    for (std::ptrdiff_t r = 0; r < rows; ++r) {
      query[r] = hn::Set(tag, values[top + r]);
      left[r] = hn::Set(tag, never);
    }
    Vec corner = hn::Set(tag, top == 0 ? 0 : never);
    Column* const columns = columns_.data();
    const std::ptrdiff_t width = std::ssize(columns_);
    const std::ptrdiff_t open_begin = top + rows - 1 + common_.lowest;
    const std::ptrdiff_t open_end = top + common_.highest + 1;
    std::ptrdiff_t j = begin_;
    // Past the columns that were alive above, paths can go on only from the left.
    for (std::ptrdiff_t stop = std::min(end_ + rows, width); j < stop;) {
      while (j < stop) {
        if (j < open_begin || j >= open_end) {
          fill_column<rows>(query, columns[j], &fences_[j - top - first_fence_], corner, left);
          ++j;
          continue;
        }
        for (const std::ptrdiff_t last = std::min(stop, open_end); j < last; ++j) {
          fill_column<rows>(query, columns[j], nullptr, corner, left);
        }
      }
      Vec cheapest = left[0];
#pragma GCC unroll 4
      for (std::ptrdiff_t r = 1; r < rows; ++r) {
        cheapest = cheaper(cheapest, left[r]);
      }
      stop = is_dead(cheapest, columns[j - 1]) ? j : std::min(j + 2, width);
    }
    end_ = j;
  }

  HWY_INLINE void drop_dead_ends() {
    Column* const columns = columns_.data();
    std::ptrdiff_t begin = begin_;
    std::ptrdiff_t end = end_;
    while (begin < end && is_dead(load(columns[begin].cost), columns[begin])) {
      ++begin;
    }
    while (begin < end && is_dead(load(columns[end - 1].cost), columns[end - 1])) {
      store(hn::Set(tag, never), columns[--end].cost);
    }
    begin_ = begin;
    end_ = end;
  }

  Cell limits_;
  std::array<std::ptrdiff_t, lanes> lengths_;
  std::vector<Column> columns_;
  std::vector<Cell> fences_;
  std::ptrdiff_t first_fence_ = 0;  ///< the diagonal of fences_[0]
  Band common_{};                   ///< needs no fence
  std::ptrdiff_t begin_ = 0;
  std::ptrdiff_t end_ = 0;
};

}  // namespace genielab::dtw::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
