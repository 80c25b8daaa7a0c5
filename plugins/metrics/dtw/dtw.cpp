// Dynamic time warping; see definition.hpp. A pair under a bound must pass the query's envelope and
// then the table in single precision, before the table in double precision gives its distance.
#include <algorithm>
#include <cmath>
#include <genielab/plugin.hpp>
#include <limits>
#include <memory>
#include <span>
#include <vector>

#include "metrics/deferred_kernel.hpp"
#include "metrics/dtw/filter.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "metrics/dtw/dtw.cpp"
#include <hwy/foreach_target.h>

#include "metrics/dtw/table-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace genielab::dtw::HWY_NAMESPACE {

using FilterTable = Table<hn::ScalableTag<float>>;
using ExactTable = Table<hn::ScalableTag<double>>;
using SingleTable = Table<hn::CappedTag<double, 1>>;

HWY_INLINE float envelope_cost(std::span<const float> target, const Envelope& envelope) {
  constexpr hn::ScalableTag<float> tag;
  auto sums = hn::Zero(tag);
  const auto add = [&](std::size_t j, auto counts) HWY_ATTR {
    const auto away = excess(hn::LoadU(tag, &target[j]), hn::LoadU(tag, &envelope.low[j]),
                             hn::LoadU(tag, &envelope.high[j]));
    sums = hn::MulAdd(away, hn::IfThenElseZero(counts, away), sums);
  };
  if (target.size() >= hn::Lanes(tag)) {
    // The first register takes the values that would not fill one.
    const std::size_t odd = target.size() % hn::Lanes(tag);
    add(0, hn::FirstN(tag, odd));
    for (std::size_t j = odd; j < target.size(); j += hn::Lanes(tag)) {
      add(j, hn::FirstN(tag, hn::Lanes(tag)));
    }
  }
  return hn::GetLane(hn::SumOfLanes(tag, sums));
}

class WarpKernel final : public Kernel {
 public:
  WarpKernel(Objects objects, std::int64_t window, PairProgress progress)
      : objects_(objects), window_(window), progress_(progress), rounded_(objects, progress) {}

  double distance(Rank a, Rank b) const override { return measure_singly(a, b, infinity); }

  void distances(Rank from, std::span<const Rank> to, const double* bounds,
                 double* results) const override {
    progress_();
    std::vector<Pair> bounded;
    std::vector<Pair> open;
    bounded.reserve(to.size());
    for (std::size_t i = 0; i < to.size(); ++i) {
      const double bound = bounds != nullptr ? bounds[i] : infinity;
      if (fits_lanes(from) && fits_lanes(to[i])) {
        results[i] = infinity;
        (bound < infinity ? bounded : open).push_back({to[i], 0, bound, results + i});
      } else {
        results[i] = measure_singly(from, to[i], bound);
      }
    }
    if (bounded.size() > ExactTable::lanes) {
      filter(from, bounded);
    }
    open.insert(open.end(), bounded.begin(), bounded.end());
    measure(from, open);
  }

 private:
  struct Pair {
    Rank target;
    float filter_limit;
    double bound;
    double* result;
  };

  Series series(Rank rank) const { return objects_.get<Series>(rank); }

  bool fits_lanes(Rank rank) const { return !rounded_[rank].empty() && rounded_.is_moderate(rank); }

  /// A batch costs what its longest target does.
  void sort_by_length(std::vector<Pair>& pairs) const {
    const auto length = [&](const Pair& pair) { return rounded_[pair.target].size(); };
    if (!std::ranges::is_sorted(pairs, {}, length)) {
      std::ranges::sort(pairs, {}, length);
    }
  }

  /// Removes the pairs that are surely beyond their bounds.
  void filter(Rank from, std::vector<Pair>& pairs) const {
    thread_local Envelope envelope;
    thread_local FilterTable table;
    sort_by_length(pairs);
    envelope.surround(rounded_[from], window_, rounded_[pairs.front().target].size(),
                      rounded_[pairs.back().target].size());
    std::size_t count = 0;
    for (Pair pair : pairs) {
      pair.filter_limit = rounded_.limit(from, pair.target, std::max(pair.bound, least_plain));
      pairs[count] = pair;
      count += envelope_cost(rounded_[pair.target], envelope) <= pair.filter_limit ? 1 : 0;
    }
    std::size_t kept = 0;
    for (std::size_t first = 0; first < count; first += FilterTable::lanes) {
      const auto batch =
          std::span(pairs).subspan(first, std::min(count - first, FilterTable::lanes));
      FilterTable::Target targets[FilterTable::lanes];
      for (std::size_t lane = 0; lane < batch.size(); ++lane) {
        targets[lane] = {rounded_[batch[lane].target], batch[lane].filter_limit};
      }
      progress_();
      table.set_targets({targets, batch.size()});
      table.foresee(envelope);
      table.fill(rounded_[from], window_, progress_);
      for (std::size_t lane = 0; lane < batch.size(); ++lane) {
        if (table.cost(lane) <= batch[lane].filter_limit) {
          pairs[kept++] = batch[lane];
        }
      }
    }
    pairs.resize(kept);
  }

  void measure(Rank from, std::vector<Pair>& pairs) const {
    sort_by_length(pairs);
    for (std::size_t first = 0; first < pairs.size(); first += ExactTable::lanes) {
      const std::size_t count = std::min(pairs.size() - first, ExactTable::lanes);
      measure_batch<ExactTable>(from, std::span(pairs).subspan(first, count));
    }
  }

  template <class Lanes>
  void measure_batch(Rank from, std::span<const Pair> batch) const {
    thread_local Lanes table;
    typename Lanes::Target targets[Lanes::lanes];
    for (std::size_t lane = 0; lane < batch.size(); ++lane) {
      // The factor admits every cost whose root rounds to the bound.
      const double bound = std::clamp(batch[lane].bound, least_plain, 1 / least_plain);
      targets[lane] = {series(batch[lane].target), bound * bound * (1 + 0x1p-50)};
    }
    progress_();
    table.set_targets({targets, batch.size()});
    table.fill(series(from), window_, progress_);
    for (std::size_t lane = 0; lane < batch.size(); ++lane) {
      const double plain = std::sqrt(table.cost(lane));
      *batch[lane].result = plain < least_plain ? by_definition(from, batch[lane].target) : plain;
    }
  }

  double measure_singly(Rank a, Rank b, double bound) const {
    if (series(a).empty() || series(b).empty() || !rounded_.is_moderate(a) ||
        !rounded_.is_moderate(b)) {
      return by_definition(a, b);
    }
    double result = 0;
    const Pair pair{b, 0, bound, &result};
    measure_batch<SingleTable>(a, {&pair, 1});
    return result;
  }

  HWY_NOINLINE double by_definition(Rank a, Rank b) const {
    const double result = definition(series(a), series(b), window_, progress_);
    if (std::isinf(result) && !series(a).empty() && !series(b).empty()) {
      throw bad_input("the distance is beyond the range of a double; scale the data down", {a, b});
    }
    return result;
  }

  Objects objects_;
  std::int64_t window_;
  PairProgress progress_;
  Rounded rounded_;
};

std::unique_ptr<Kernel> make_kernel(Objects objects, std::int64_t window, PairProgress progress) {
  return std::make_unique<WarpKernel>(objects, window, progress);
}

}  // namespace genielab::dtw::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace genielab::dtw {

HWY_EXPORT(make_kernel);

struct TimeWarping {
  static constexpr auto name = "dtw";
  static constexpr auto summary = "Dynamic time warping of two series, on squared differences";
  static constexpr auto accepts = GENIELAB_SERIES;
  static constexpr bool in_place = true;

  std::int64_t window = -1;

  void parameters(Parameters& declare) {
    declare("window", window,
            "how far matched positions may differ, beyond the difference in length; -1 for any",
            {.minimum = -1});
  }

  std::unique_ptr<Kernel> bind(Objects objects, Services services) const {
    return metrics::deferred({.fast_blocks = true}, HWY_DYNAMIC_DISPATCH(make_kernel), objects,
                             window, PairProgress(services));
  }
};

}  // namespace genielab::dtw

GENIELAB_EXPORT(genielab::dtw::TimeWarping)
#endif
