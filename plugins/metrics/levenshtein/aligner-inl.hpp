// Finds the lanes of a bundle that are within their limits of a query, in tries of rising width.
// Included once for each instruction set.
#if defined(GENIELAB_LEVENSHTEIN_ALIGNER_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef GENIELAB_LEVENSHTEIN_ALIGNER_INL
#undef GENIELAB_LEVENSHTEIN_ALIGNER_INL
#else
#define GENIELAB_LEVENSHTEIN_ALIGNER_INL
#endif

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "metrics/levenshtein/table-inl.hpp"
#include "metrics/levenshtein/words-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace genielab::levenshtein::HWY_NAMESPACE {

/// Its buffers last from one bundle to the next.
class LaneAligner {
 public:
  struct Found {
    std::size_t lane;
    Count distance;
  };

  /// The targets, whose own limits are limit_in(lane).
  template <class LimitIn>
  HWY_INLINE void aim(const Text& text, const Bundle& bundle, LimitIn limit_in) {
    text_ = &text;
    bundle_ = &bundle;
    least_own_limit_ = metrics::length_limit;
    most_own_limit_ = 0;
    for (std::size_t lane = 0; lane < bundle.lengths().size(); ++lane) {
      own_limits_[lane] = limit_in(lane);
      least_own_limit_ = std::min(least_own_limit_, own_limits_[lane]);
      most_own_limit_ = std::max(most_own_limit_, own_limits_[lane]);
    }
    allowed_ = {-1, -1};
    started_ = {-1, -1};
  }

  Count own_limit(std::size_t lane) const { return own_limits_[lane]; }

  /// The caller sets its targets and the query.
  Mismatches& mismatches() { return mismatches_; }

  /// The lanes in which the limit and the symbols that may be kept make up both lengths.
  HWY_INLINE Bits pass_census(const Word& word, Count floor, const Censuses& censuses) {
    if (const std::pair<Count, Count> kind(word.length, floor); kind != started_) {
      give_head_starts(kind);
    }
    return censuses.passing(word, head_starts_);
  }

  /// Lists in found() the wanted lanes that are within the larger of their own limit and `floor`,
  /// and returns those that it leaves undecided.
  HWY_NOINLINE Flags run(Count rows, Count floor, Flags wanted, Price price) {
    found_.clear();
    const Table::Task task{*bundle_, mismatches_, allowance_, rows, price, text_->progress()};
    const Count widest = widest_limit(rows, floor);
    const Count gap = std::max(bundle_->width() - rows, rows - bundle_->shortest());
    Bits undecided = no_lanes();
    for (Count cap = first_try(widest, gap);; cap = next_try(cap, widest)) {
      allow(floor, cap);
      const Table::Outcome outcome = table_.fill(task, wanted);
      outcome.within.for_each([&](std::size_t lane) HWY_ATTR {
        found_.push_back({lane, table_.distance(task, lane)});
      });
      undecided = hn::Or(undecided, load(outcome.undecided));
      store(hn::AndNot(hn::Or(undecided, load(outcome.within)), load(wanted)), wanted);
      if (cap == widest || !wanted.any()) {
        return flags_of(undecided);
      }
    }
  }

  std::span<const Found> found() const { return found_; }

 private:
  /// Holds the lanes' own limits between `floor` and `cap`.
  HWY_INLINE void allow(Count floor, Count cap) {
    const std::pair range(std::min(std::max(floor, least_own_limit_), cap), cap);
    if (range != allowed_) {
      allow(range);
    }
  }

  HWY_NOINLINE void allow(std::pair<Count, Count> range) {
    allowed_ = range;
    for (std::size_t lane = 0; lane < lane_count; ++lane) {
      allowance_.limits[lane] = std::clamp(own_limits_[lane], range.first, range.second);
    }
    const Count widest = std::clamp(most_own_limit_, range.first, range.second);
    allowance_.slice(*bundle_, widest);
  }

  /// For queries of that length and floor.
  HWY_NOINLINE void give_head_starts(std::pair<Count, Count> kind) {
    started_ = kind;
    const Count* const lengths = bundle_->lengths().data();
    head_starts_.slice(bundle_->lengths().size(), Censuses::pass_mark, [&](std::size_t lane) {
      const Count need =
          std::max(kind.first, lengths[lane]) - std::max(kind.second, own_limits_[lane]);
      return Censuses::pass_mark - std::clamp(need, 0, Censuses::pass_mark);
    });
  }

  /// No distance is above both lengths.
  Count widest_limit(Count rows, Count floor) const {
    return std::min(std::max(floor, most_own_limit_), std::max(rows, bundle_->width()));
  }

  Table table_;
  Mismatches mismatches_;
  Allowance allowance_;
  Counter head_starts_;
  Counts own_limits_{};
  Count least_own_limit_ = 0;
  Count most_own_limit_ = 0;
  std::pair<Count, Count> allowed_;  ///< the range for which allowance_ was made
  std::pair<Count, Count> started_;  ///< the kind of query for which head_starts_ were made
  std::vector<Found> found_;
  const Text* text_ = nullptr;
  const Bundle* bundle_ = nullptr;
};

}  // namespace genielab::levenshtein::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
