// The Hausdorff distance: how far a point of either set can be from the nearest point of the other.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <genielab/plugin/objects.hpp>
#include <genielab/plugin/parameters.hpp>

namespace genielab::hausdorff {

/// One fixed order of summation, which the kernels follow.
inline double sum_of_squares(Vector p, Vector q, double scale) {
  double sum = 0;
  for (std::size_t k = 0; k < p.size(); ++k) {
    const double difference = (p[k] - q[k]) * scale;
    sum += difference * difference;
  }
  return sum;
}

/// Euclidean. Where the squares would overflow or vanish, they are taken at another scale.
inline double point_distance(Vector p, Vector q) {
  const double sum = sum_of_squares(p, q, 1);
  if (sum >= 0x1p-900 && sum <= 0x1p900) {
    return std::sqrt(sum);
  }
  const double scale = sum < 1 ? 0x1p600 : 0x1p-600;
  return std::sqrt(sum_of_squares(p, q, scale)) / scale;
}

template <class Poll>
double directed_distance(PointSet from, PointSet to, const Poll& poll) {
  double farthest = 0;
  for (std::size_t i = 0; i < from.size(); ++i) {
    poll();
    double nearest = infinity;
    for (std::size_t j = 0; j < to.size(); ++j) {
      nearest = std::min(nearest, point_distance(from[i], to[j]));
    }
    farthest = std::max(farthest, nearest);
  }
  return farthest;
}

/// 0 between two empty sets, and infinite between an empty set and any other. `poll` is called for
/// each point, and may throw to stop the work.
template <class Poll>
double definition(PointSet a, PointSet b, const Poll& poll) {
  return std::max(directed_distance(a, b, poll), directed_distance(b, a, poll));
}

inline double definition(PointSet a, PointSet b) {
  return definition(a, b, [] {});
}

}  // namespace genielab::hausdorff
