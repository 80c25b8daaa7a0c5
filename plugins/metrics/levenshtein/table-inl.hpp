// The table of the definition for all lanes of a bundle at once, in a band that narrows as its
// edges pass every lane's limit; band.hpp explains it. Included once for each instruction set.
//
// Let a lane have the limit t, a query of length m and a target of length n, indented to end in
// column W. Its top row falls to 0 at the indent and then rises; no alignment gains by starting
// early. One through the cell (i, j) costs at least D[i][j] + |(W - j) - (m - i)|. Call 1 less a
// step its shortfall. Then that cost is within t only if both of these hold:
//
//   t + n     + (the shortfalls along row i, up to column j)      >=  2W - m + 2i
//   t - n + W + (the shortfalls on any path from the 0 to (i, j)) >=  m - W + 2j
//
// The left sides are kept as counters, the first for the band's left edge and the second for its
// right edge. Each moves by at most 2 a column, so a deficit of x rules out x / 2 diagonals.
#if defined(GENIELAB_LEVENSHTEIN_TABLE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef GENIELAB_LEVENSHTEIN_TABLE_INL
#undef GENIELAB_LEVENSHTEIN_TABLE_INL
#else
#define GENIELAB_LEVENSHTEIN_TABLE_INL
#endif

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <genielab/plugin/services.hpp>
#include <span>
#include <utility>
#include <vector>

#include "metrics/levenshtein/bundle-inl.hpp"
#include "metrics/levenshtein/cell-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace genielab::levenshtein::HWY_NAMESPACE {

/// The counters' first values.
struct Allowance {
  Counts limits;
  Counter left;
  Counter right;
  std::int64_t most;  ///< of both

  /// After `limits` are set, to no more than `widest`.
  HWY_INLINE void slice(const Bundle& bundle, Count widest) {
    const std::span<const Count> lengths = bundle.lengths();
    const Count width = bundle.width();
    most = std::int64_t{widest} + width;
    left.slice(lengths.size(), most, [&](auto lane) { return limits[lane] + lengths[lane]; });
    right.slice(lengths.size(), most,
                [&](auto lane) { return limits[lane] - lengths[lane] + width; });
  }
};

/// What it costs to measure one lane's pair anew by other means, in cells of the table.
struct Price {
  double for_each_cell;
  double fixed;
};

/// Its buffers last from one query to the next.
class Table {
 public:
  struct Task {
    const Bundle& bundle;
    Mismatches& mismatches;
    const Allowance& allowance;
    Count rows;
    Price price;
    PairProgress progress;
  };

  struct Outcome {
    Flags within;     ///< their limits
    Flags undecided;  ///< since other means are cheaper for them
  };

  /// The wanted lanes in neither part of the outcome are beyond their limits.
  HWY_NOINLINE Outcome fill(const Task& task, const Flags& wanted) {
    const Allowance& first = task.allowance;
    const Bits open = hn::And(load(wanted), hn::And(first.left.at_least(task.rows),
                                                    first.right.at_least(last_diagonal(task))));
    if (is_none(open)) {
      return {};
    }
    Bits live = choose_band(task, open);
    const Bits evicted = hn::AndNot(live, open);
    start(task);
    Count interval = least_interval;
    for (Count census = 0; !is_none(live);) {
      if (rows_done_ >= census) {
        live = rows_done_ > 0 ? hn::And(live, within_limits(task)) : live;
        if (are_few(task, flags_of(live).count())) {
          return {{}, flags_of(hn::Or(evicted, live))};
        }
        census = rows_done_ + census_interval;
      }
      const bool is_last = task.rows - rows_done_ < interval + least_interval / 2;
      fill_to(task, is_last ? task.rows : rows_done_ + interval);
      if (is_last) {
        return {flags_of(hn::And(live, within_limits(task))), flags_of(evicted)};
      }
      const Count breadth = band_.breadth();
      if (!narrow(task, live)) {
        break;
      }
      const bool was_worthwhile = breadth - band_.breadth() >= least_interval / 4;
      interval = was_worthwhile ? least_interval : std::min(2 * interval, 4 * least_interval);
    }
    return {{}, flags_of(evicted)};
  }

  /// Of a lane that the last fill found within its limit.
  HWY_INLINE Count distance(const Task& task, std::size_t lane) const {
    const std::int64_t spare = diagonal_[lane] - left_need(task);
    return task.allowance.limits[lane] - static_cast<Count>(spare);
  }

 private:
  /// The steps between this many rows stay in registers.
  static constexpr Count strip_rows = Mismatches::most_rows;

  /// Rows between looks at the edges, and between counts of the live lanes.
  static constexpr Count least_interval = 16;
  static constexpr Count census_interval = 64;

  /// The one that ends in the corner.
  static Count last_diagonal(const Task& task) { return task.bundle.width() - task.rows; }

  /// Every step of the top row before `skipped_` falls, and is not counted.
  std::int64_t left_need(const Task& task) const {
    return 2 * (std::int64_t{task.bundle.width()} + rows_done_ - skipped_) - task.rows;
  }
  std::int64_t right_need(const Task& task) const {
    return 2 * std::int64_t{end_} - last_diagonal(task);
  }

  /// Returns the lanes that it holds. It leaves out a few if they alone would widen it by much.
  HWY_INLINE Bits choose_band(const Task& task, Bits lanes) {
    const Count last = last_diagonal(task);
    const auto reach = [&](const Counter& counter, Count need) HWY_ATTR {
      return static_cast<Count>((counter.largest(lanes) - need) / 2);
    };
    for (bool is_final = false;; is_final = true) {
      const Count left = reach(task.allowance.left, task.rows);
      const Count right = reach(task.allowance.right, last);
      band_ = {last - left, last + right};
      if (is_final || band_.breadth() < 128) {
        return lanes;
      }
      const Bits rest =
          hn::AndNot(hn::Or(outliers(task, task.allowance.left, task.rows, left, lanes),
                            outliers(task, task.allowance.right, last, right, lanes)),
                     lanes);
      lanes = is_none(rest) ? lanes : rest;
    }
  }

  /// The lanes whose loss saves most on one side, where the band reaches that far from the corner.
  HWY_NOINLINE Bits outliers(const Task& task, const Counter& counter, Count need, Count reach,
                             Bits lanes) const {
    Bits best = no_lanes();
    double most_saved = 0;
    for (Count cut = reach / 2; cut >= 8; cut /= 2) {
      const Bits beyond =
          hn::And(lanes, counter.at_least(need + 2 * std::int64_t{reach - cut + 1}));
      const auto count = static_cast<double>(flags_of(beyond).count());
      const double saved =
          static_cast<double>(cut) / band_.breadth() - count * task.price.for_each_cell;
      if (saved > most_saved) {
        most_saved = saved;
        best = beyond;
      }
    }
    return best;
  }

  HWY_INLINE void start(const Task& task) {
    const Count width = task.bundle.width();
    const Allowance& first = task.allowance;
    rows_done_ = 0;
    cells_done_ = 0;
    skipped_ = band_.begin(0);
    counted_ = skipped_;
    end_ = std::min(band_.highest, width);
    const std::uint64_t most = first.most + 2 * std::int64_t{std::max({width, task.rows, 1})};
    left_.copy(first.left, std::bit_width(most));
    if (task.rows >= least_interval) {
      right_.copy(first.right, left_.size);
    }
    if (std::cmp_less_equal(steps_.size(), width)) {
      steps_.resize(width + 1);
      terms_.resize(width + std::size(right_steps_));
    }
    Stored<Across>* const steps = steps_.data();
    for (Count j = skipped_, end = end_; j < end; ++j) {
      steps[j].put(Across::rising_but(task.bundle.starting_after(j)));
    }
  }

  /// Some lanes are sure to die before the end, so the rest of the table counts only half.
  HWY_INLINE bool are_few(const Task& task, std::size_t lanes) const {
    const double breadth = std::min(band_.breadth() + strip_rows, task.bundle.width());
    const double rest = breadth * (task.rows - rows_done_);
    const double each = task.price.for_each_cell * (cells_done_ + rest) + task.price.fixed;
    return each * static_cast<double>(lanes) < (rows_done_ > 0 ? rest / 2 : rest);
  }

  HWY_INLINE void fill_to(const Task& task, Count stop) {
    const Count rows = stop - rows_done_;
    right_count_ = 0;
    while (rows_done_ + strip_rows <= stop) {
      fill_strip<strip_rows>(task);
    }
    while (rows_done_ < stop) {
      fill_strip<1>(task);
    }
    const double cells = static_cast<double>(rows) * (end_ - band_.begin(rows_done_) + strip_rows);
    cells_done_ += cells;
    unreported_ += cells;
    if (unreported_ > 1e6) [[unlikely]] {
      unreported_ = 0;
      task.progress(cells_done_ > 1e7 ? static_cast<double>(rows_done_) / task.rows : 0);
    }
  }

  template <Count rows>
  static HWY_INLINE void fill_column(Stored<Across>& step, Downward* downward,
                                     const Flags* const* mismatches, std::ptrdiff_t j) {
    Across across = step.get();
#pragma GCC unroll 4
    for (Count row = 0; row < rows; ++row) {
      advance(across, downward[row], load(mismatches[row][j]));
    }
    step.put(across);
  }

  template <Count rows>
  HWY_INLINE void fill_strip(const Task& task) {
    const Count begin = band_.begin(rows_done_);
    const Count end = std::max(band_.end(rows_done_ + rows - 1, task.bundle.width()), end_);
    Stored<Across>* const steps = steps_.data();
    for (std::ptrdiff_t j = end_; j < end; ++j) {
      steps[j].put(Across::rising());
    }
    const Flags* mismatches[rows];
    task.mismatches.find<rows>(rows_done_, begin, end, mismatches);
    Downward downward[rows];
#pragma GCC unroll 4
    for (Count row = 0; row < rows; ++row) {
      downward[row] = Downward::rising();
    }
    std::ptrdiff_t j = begin;
    if constexpr (rows > 1 && column_period > 1) {
      for (; j + column_period <= end; j += column_period) {
#pragma GCC unroll 5
        for (Count k = 0; k < column_period; ++k) {
          fill_column<rows>(steps[j + k], downward, mismatches, j + k);
        }
      }
    }
    for (; j < end; ++j) {
      fill_column<rows>(steps[j], downward, mismatches, j);
    }
    Stored<Downward>* const right = right_steps_ + right_count_;
#pragma GCC unroll 4
    for (Count row = 0; row < rows; ++row) {
      right[row].put(downward[row]);
    }
    right_count_ += rows;
    rows_done_ += rows;
    end_ = end;
  }

  template <class Step>
  HWY_INLINE void add_shortfalls(Counter& counter, const Stored<Step>* steps, Count count) {
    Flags* const twos = terms_.data();
    Bits ones = load(counter.places[0]);
    for (Count j = 0; j < count; ++j) {
      const Step step = steps[j].get();
      store(hn::OrAnd(step.falls(), step.is_level(), ones), twos[j]);
      ones = hn::Xor(ones, step.is_level());
    }
    store(ones, counter.places[0]);
    counter.add_twos(twos, count);
  }

  /// Returns whether the corner is still in the band.
  HWY_NOINLINE bool narrow(const Task& task, Bits live) {
    // On this side a deficit tends to fall by only 1 a column, so a second look pays.
    for (std::int64_t deficit = least_interval; deficit >= least_interval / 2;) {
      const Count begin = band_.begin(rows_done_);
      add_shortfalls(left_, &steps_[counted_], begin - counted_);
      counted_ = begin;
      deficit = left_need(task) - left_.largest(live);
      if (deficit > 0) {
        band_.lowest = begin - rows_done_ + static_cast<Count>((deficit + 1) / 2);
      }
      if (band_.lowest > last_diagonal(task)) {
        return false;
      }
    }
    add_shortfalls(right_, right_steps_, right_count_);
    if (const auto deficit = right_need(task) - right_.largest(live); deficit > 0) {
      band_.highest =
          std::min(band_.highest, end_ - rows_done_ - static_cast<Count>((deficit + 1) / 2));
    }
    return last_diagonal(task) <= band_.highest;
  }

  /// Takes the left counter on to the diagonal that ends in the corner, where the bound is
  /// tightest.
  HWY_NOINLINE Bits within_limits(const Task& task) {
    diagonal_.copy(left_, left_.size);
    const Count column = std::max(rows_done_ + last_diagonal(task), 0);
    add_shortfalls(diagonal_, &steps_[counted_], column - counted_);
    return diagonal_.at_least(left_need(task));
  }

  Counter left_;
  Counter right_;
  Counter diagonal_;
  Stored<Downward> right_steps_[5 * least_interval];  ///< at end_, since the last look
  Count right_count_ = 0;
  Band band_{};
  Count rows_done_ = 0;
  Count skipped_ = 0;
  Count counted_ = 0;  ///< the column that left_ has reached
  Count end_ = 0;      ///< the steps from here on are still 1
  double cells_done_ = 0;
  double unreported_ = 0;
  std::vector<Stored<Across>> steps_;
  std::vector<Flags> terms_;
};

}  // namespace genielab::levenshtein::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
