#include "metrics/hausdorff/range.hpp"

#include <algorithm>
#include <cmath>
#include <genielab/plugin/kernel.hpp>
#include <limits>
#include <span>
#include <string>
#include <vector>

#include "metrics/hausdorff/definition.hpp"

namespace genielab::hausdorff {
namespace {

using Limits = std::numeric_limits<double>;

/// Calls visit(values) with the coordinates of each set, point after point.
template <class Visit>
void for_each_set(Objects objects, Visit visit) {
  for (Rank rank = 0; rank < objects.count(); ++rank) {
    visit(objects.get<PointSet>(rank).values);
  }
}

bool are_moderate(Objects objects) {
  bool moderate = true;
  for_each_set(objects, [&](std::span<const double> values) {
    moderate &= std::ranges::all_of(values, [](double x) { return std::abs(x) < 0x1p900; });
  });
  return moderate;
}

/// The first set with that value in that coordinate.
Rank holder_of(Objects objects, std::size_t coordinate, double value) {
  for (Rank rank = 0;; ++rank) {
    const auto set = objects.get<PointSet>(rank);
    for (std::size_t point = 0; point < set.size(); ++point) {
      if (set[point][coordinate] == value) {
        return rank;
      }
    }
  }
}

}  // namespace

std::size_t count_points(Objects objects) {
  std::size_t count = 0;
  for_each_set(objects, [&](std::span<const double> values) { count += values.size(); });
  return count / objects.dimension();
}

void check_range(Objects objects) {
  if (are_moderate(objects)) {
    return;
  }
  const std::size_t dimension = objects.dimension();
  std::vector<double> low(dimension, infinity);
  std::vector<double> high(dimension, -infinity);
  for_each_set(objects, [&](std::span<const double> values) {
    for (std::size_t i = 0; i < values.size(); ++i) {
      low[i % dimension] = std::min(low[i % dimension], values[i]);
      high[i % dimension] = std::max(high[i % dimension], values[i]);
    }
  });
  if (point_distance({low}, {high}) < infinity) {
    return;
  }
  std::size_t widest = 0;
  for (std::size_t k = 1; k < dimension; ++k) {
    widest = high[k] - low[k] > high[widest] - low[widest] ? k : widest;
  }
  throw bad_input(
      "coordinate " + std::to_string(widest + 1) +
          " has so wide a range that distances could pass 1.8e308, the largest "
          "double; divide all coordinates by a constant",
      {holder_of(objects, widest, low[widest]), holder_of(objects, widest, high[widest])});
}

double least_magnitude(Objects objects) {
  double least = infinity;
  for_each_set(objects, [&](std::span<const double> values) {
    for (const double value : values) {
      if (std::abs(value) < least && value != 0) {
        least = std::abs(value);
      }
    }
  });
  return least;
}

/// Each term of a sum adds a rounding error. A subnormal distance is coarser still, but none is
/// below the spacing of doubles at the least magnitude.
double rounding_tolerance(Objects objects) {
  const double of_sums = static_cast<double>(objects.dimension() + 4) * Limits::epsilon();
  const double least_distance =
      std::max(least_magnitude(objects) * Limits::epsilon() / 2, Limits::denorm_min());
  const double of_subnormals = std::min(4 * Limits::denorm_min() / least_distance, 1.0);
  return std::max(Properties{}.tolerance, of_sums + of_subnormals);
}

}  // namespace genielab::hausdorff
