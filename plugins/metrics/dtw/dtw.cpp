// Dynamic time warping: the square root of the least sum of squared differences along a path that
// matches both series from end to end. O(length x window). It lacks the triangle inequality.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <genielab/plugin.hpp>
#include <utility>
#include <vector>

struct TimeWarping {
  static constexpr auto name = "dtw";
  static constexpr auto summary = "Dynamic time warping of two series, on squared differences";

  std::int64_t window = -1;

  void parameters(genielab::Parameters& declare) {
    declare("window", window,
            "how far matched positions may differ, beyond the difference in length; -1 for any",
            {.minimum = -1});
  }

  /// Where the squares that count would overflow or vanish, they are taken again at another scale.
  /// A power of two changes no digit.
  double operator()(genielab::Series a, genielab::Series b, double bound) const {
    if (a.empty() || b.empty()) {
      return a.size() == b.size() ? 0 : genielab::infinity;  // There is no path.
    }
    if (a.size() > b.size()) {
      std::swap(a, b);
    }
    const double plain = warp(a, b, 1, bound);
    if (plain < 0x1p-450) {
      return warp(a, b, 0x1p600, bound);
    }
    const double distance = plain > 0x1p450 ? warp(a, b, 0x1p-600, bound) : plain;
    if (std::isinf(distance)) {
      throw genielab::bad_input(
          "the distance is beyond the range of a double; scale the data down");
    }
    return distance;
  }

 private:
  double warp(genielab::Series shorter, genielab::Series longer, double scale, double bound) const {
    const std::size_t behind = window < 0 ? longer.size() : window;
    const std::size_t ahead = behind + longer.size() - shorter.size();
    // costs[j] is that of the best path to longer[j], for the latest value of `shorter`.
    thread_local std::vector<double> scratch;
    scratch.assign(longer.size(), genielab::infinity);
    const std::span costs(scratch);
    for (std::size_t i = 0; i < shorter.size(); ++i) {
      const std::size_t first = i - std::min(i, behind);
      const std::size_t last = std::min(i + ahead, longer.size() - 1);
      double diagonal = i == 0 ? 0 : genielab::infinity;
      if (first > 0) {
        diagonal = costs[first - 1];
      }
      double left = genielab::infinity;
      double cheapest = genielab::infinity;
      for (std::size_t j = first; j <= last; ++j) {
        const double difference = (shorter[i] - longer[j]) * scale;
        left = difference * difference + std::min(std::min(diagonal, costs[j]), left);
        diagonal = std::exchange(costs[j], left);
        cheapest = std::min(cheapest, left);
      }
      // Every path passes through this row, and only grows.
      if (const double at_least = std::sqrt(cheapest) / scale; at_least > bound) {
        return at_least;
      }
    }
    return std::sqrt(costs.back()) / scale;
  }
};

GENIELAB_EXPORT(TimeWarping)
