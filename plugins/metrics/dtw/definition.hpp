// Dynamic time warping: the square root of the least sum of squared differences along a path that
// matches both series from end to end. O(length x window). It lacks the triangle inequality.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <genielab/plugin/objects.hpp>
#include <genielab/plugin/parameters.hpp>
#include <utility>
#include <vector>

namespace genielab::dtw {

/// The diagonals j - i on which value i of one series may meet value j of another.
struct Band {
  std::ptrdiff_t lowest;
  std::ptrdiff_t highest;

  /// The window widens by the difference in length. A negative one is no limit.
  static Band of(std::int64_t window, std::ptrdiff_t rows, std::ptrdiff_t columns) {
    const std::ptrdiff_t reach = window < 0 ? rows + columns : window;
    return {std::max(std::min<std::ptrdiff_t>(columns - rows, 0) - reach, -rows),
            std::min(std::max<std::ptrdiff_t>(columns - rows, 0) + reach, columns)};
  }
};

/// From here up to the reciprocal, no square that counts overflows or vanishes.
inline constexpr double least_plain = 0x1p-450;

template <class Poll>
double warp(Series a, Series b, std::int64_t window, double scale, const Poll& poll) {
  const Band band = Band::of(window, std::ssize(a), std::ssize(b));
  std::vector<double> costs(b.size(), infinity);  // Of the best paths, for the latest value of a.
  for (std::ptrdiff_t i = 0; i < std::ssize(a); ++i) {
    poll();
    const std::ptrdiff_t first = std::max<std::ptrdiff_t>(i + band.lowest, 0);
    double diagonal = i == 0 ? 0 : infinity;
    if (first > 0) {
      diagonal = costs[first - 1];
    }
    double left = infinity;
    for (std::ptrdiff_t j = first; j < std::min(i + band.highest + 1, std::ssize(b)); ++j) {
      const double difference = (a[i] - b[j]) * scale;
      left = difference * difference + std::min(std::min(diagonal, costs[j]), left);
      diagonal = std::exchange(costs[j], left);
    }
  }
  return std::sqrt(costs.back()) / scale;
}

/// Where the squares would overflow or vanish, they are taken again at another scale; a power of
/// two changes no digit. `poll` is called for each row, and may throw to stop the work.
template <class Poll>
double definition(Series a, Series b, std::int64_t window, const Poll& poll) {
  if (a.empty() || b.empty()) {
    return a.size() == b.size() ? 0 : infinity;  // There is no path.
  }
  const double plain = warp(a, b, window, 1, poll);
  if (plain < least_plain) {
    return warp(a, b, window, 0x1p600, poll);
  }
  return plain > 1 / least_plain ? warp(a, b, window, 0x1p-600, poll) : plain;
}

}  // namespace genielab::dtw
