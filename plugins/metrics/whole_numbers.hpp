// The integer arithmetic of metrics that count.
#pragma once

#include <algorithm>
#include <cstddef>
#include <genielab/plugin/objects.hpp>
#include <string>

namespace genielab::metrics {

constexpr std::size_t divide_up(std::size_t count, std::size_t size) {
  return (count + size - 1) / size;
}

constexpr std::size_t round_up(std::size_t count, std::size_t size) {
  return divide_up(count, size) * size;
}

/// The largest whole number within `bound`, kept between 0 and `cap`.
template <class Integer>
Integer whole_limit(double bound, Integer cap) {
  return bound < static_cast<double>(cap) ? static_cast<Integer>(std::max(bound, 0.0)) : cap;
}

/// Sums of two lengths or two distances then fit the kernels' 32-bit lanes.
inline constexpr std::int32_t length_limit = 1'000'000'000;

/// The length of the longest sequence. Refuses one above the limit.
inline std::size_t checked_longest(Objects objects) {
  std::size_t longest = 0;
  for (Rank rank = 0; rank < objects.count(); ++rank) {
    longest = std::max(longest, objects.get<Sequence>(rank).size());
    if (longest > length_limit) {
      throw bad_input("a sequence has " + std::to_string(longest) + " symbols; shorten it to " +
                          std::to_string(length_limit) + " or fewer",
                      {rank});
    }
  }
  return longest;
}

}  // namespace genielab::metrics
