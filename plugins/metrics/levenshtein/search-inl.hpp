// Finds the members of a bundle that are within their limits of a query. Included once for each
// instruction set.
#if defined(GENIELAB_LEVENSHTEIN_SEARCH_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef GENIELAB_LEVENSHTEIN_SEARCH_INL
#undef GENIELAB_LEVENSHTEIN_SEARCH_INL
#else
#define GENIELAB_LEVENSHTEIN_SEARCH_INL
#endif

#include <bit>

#include "metrics/levenshtein/myers.hpp"
#include "metrics/levenshtein/table-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace genielab::levenshtein::HWY_NAMESPACE {

/// Any bound beyond the longest distance serves as well as an infinite one.
inline Count limit_of(double bound) { return metrics::whole_limit(bound, metrics::length_limit); }

class Search {
 public:
  /// `bounds` are by the members' positions, and may be null.
  Search(const Text& text, const Bundle& bundle, const double* bounds)
      : text_(text), bundle_(bundle), table_(text) {
    for (std::size_t lane = 0; lane < bundle.members().size(); ++lane) {
      const std::size_t position = bundle.members()[lane].position;
      own_limits_[lane] = bounds != nullptr ? limit_of(bounds[position]) : metrics::length_limit;
    }
  }

  /// Calls report(position, distance) for each member within the larger of its own limit and
  /// the query's.
  template <class Report>
  void run(Rank query, Count query_limit, Report report) {
    const Reach reach = set_limits(text_.length(query), query_limit, metrics::length_limit);
    if (reach.lanes == 0) {
      return;
    }
    if (reach.lanes < fewest_lanes) {
      measure_singly(query);
    } else {
      measure_together(query, query_limit, reach);
    }
    for (std::size_t first = 0; first < bundle_.members().size(); first += hn::Lanes(count_tag)) {
      for (std::uint64_t bits = lanes_within(first); bits != 0; bits &= bits - 1) {
        const std::size_t lane = first + std::countr_zero(bits);
        report(bundle_.members()[lane].position, distances_[lane]);
      }
    }
  }

 private:
  static constexpr Count ruled_out = -1;

  /// Reading the diagonals costs as much as several rows, so each look waits this many longer.
  static constexpr Count least_run = 8;

  /// Of the lanes that their lengths alone do not rule out.
  struct Reach {
    std::size_t lanes;
    Band band;
    Count widest_limit;
    Count widest_gap;
  };

  static HWY_INLINE Count largest(hn::Vec<decltype(count_tag)> counts) {
    return hn::GetLane(hn::MaxOfLanes(count_tag, counts));
  }

  /// No limit will be above `cap`.
  Reach set_limits(Count query_length, Count query_limit, Count cap) {
    const auto rows = hn::Set(count_tag, query_length);
    std::size_t lanes = 0;
    auto left = hn::Zero(count_tag);  // Twice the band's reach to each side: see Band::within.
    auto right = left;
    auto widest_limit = left;
    auto widest_gap = left;
    const std::size_t count = bundle_.members().size();
    for (std::size_t lane = 0; lane < count; lane += hn::Lanes(count_tag)) {
      const auto length = hn::Load(count_tag, &bundle_.lengths()[lane]);
      const auto wanted =
          hn::Max(hn::Load(count_tag, &own_limits_[lane]), hn::Set(count_tag, query_limit));
      const auto limit = hn::Min(hn::Min(wanted, hn::Max(length, rows)), hn::Set(count_tag, cap));
      const auto surplus = hn::Sub(length, rows);
      const auto open = hn::AndNot(hn::Lt(limit, hn::Abs(surplus)),
                                   hn::FirstN(count_tag, std::min(count - lane, word_bits)));
      hn::Store(hn::IfThenElse(open, limit, hn::Set(count_tag, ruled_out)), count_tag,
                &limits_[lane]);
      lanes += hn::CountTrue(count_tag, open);
      left = hn::Max(left, hn::IfThenElseZero(open, hn::Sub(limit, surplus)));
      right = hn::Max(right, hn::IfThenElseZero(open, hn::Add(limit, surplus)));
      widest_limit = hn::Max(widest_limit, hn::IfThenElseZero(open, limit));
      widest_gap = hn::Max(widest_gap, hn::IfThenElseZero(open, hn::Abs(surplus)));
    }
    const Band band{-(largest(left) / 2), largest(right) / 2};
    return {lanes, band, largest(widest_limit), largest(widest_gap)};
  }

  void measure_singly(Rank query) {
    for (std::size_t lane = 0; lane < bundle_.members().size(); ++lane) {
      if (limits_[lane] != ruled_out) {
        distances_[lane] =
            myers_distance(text_, query, bundle_.members()[lane].rank, limits_[lane]);
      }
    }
  }

  void measure_together(Rank query, Count query_limit, const Reach& reach) {
    Count cap = first_try(reach.widest_limit, reach.widest_gap);
    if (cap == reach.widest_limit) {
      fill_table(query, reach);
      return;
    }
    for (;; cap = next_try(cap, reach.widest_limit)) {
      fill_table(query, set_limits(text_.length(query), query_limit, cap));
      if (cap == reach.widest_limit || is_settled(cap)) {
        return;
      }
    }
  }

  /// Stops once every lane is above its limit.
  void fill_table(Rank query, const Reach& reach) {
    const Count rows = text_.length(query);
    table_.start(text_[query], bundle_, reach.band);
    Count slack = reach.widest_limit;
    do {
      table_.fill_to(next_look(table_.rows_done(), slack + least_run, rows));
      table_.read_diagonals(distances_);
      slack = most_slack();
    } while (slack >= 0 && table_.rows_done() < rows);
  }

  Count most_slack() const {
    auto slack = hn::Set(count_tag, Count{-1});
    for (std::size_t lane = 0; lane < bundle_.members().size(); lane += hn::Lanes(count_tag)) {
      const auto limits = hn::Load(count_tag, &limits_[lane]);
      slack = hn::Max(slack, hn::Sub(limits, hn::Load(count_tag, &distances_[lane])));
    }
    return largest(slack);
  }

  /// Whether no lane is above a limit that may have been cut down to `cap`.
  bool is_settled(Count cap) const {
    for (std::size_t lane = 0; lane < bundle_.members().size(); ++lane) {
      if (limits_[lane] == cap && distances_[lane] > cap) {
        return false;
      }
    }
    return true;
  }

  HWY_INLINE std::uint64_t lanes_within(std::size_t first) const {
    const auto above =
        hn::Gt(hn::Load(count_tag, &distances_[first]), hn::Load(count_tag, &limits_[first]));
    const auto used = hn::FirstN(count_tag, std::min(bundle_.members().size() - first, word_bits));
    return metrics::HWY_NAMESPACE::bits_of(count_tag, hn::AndNot(above, used));
  }

  Counts own_limits_{};
  Counts limits_{};
  Counts distances_{};
  const Text& text_;
  const Bundle& bundle_;
  Table table_;
};

}  // namespace genielab::levenshtein::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
