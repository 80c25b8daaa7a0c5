// How many dimensions the objects fill around each of them, from distances alone.
#pragma once

#include <algorithm>
#include <genielab/plugin/tree.hpp>

#include "trees/arithmetic.hpp"

namespace genielab::trees {

/// The estimate of Levina and Bickel (2004) from up to ten neighbours, pooled over a sample. From
/// 1 to 1,000, which stands for neighbours that are all equally far.
inline double intrinsic_dimension(Neighbours neighbours, Rank rows) {
  constexpr double most = 1000;
  const Rank sample = std::min<Rank>(rows, 8192);  // Ranks are in random order.
  const std::uint32_t width = std::min(neighbours.count(), 10U);
  double sum = 0;
  double count = 0;
  for (Rank object = 0; object < sample && width > 0; ++object) {
    const std::span<const double> distances = neighbours.distances(object).first(width);
    for (const double distance : distances.first(distances.size() - 1)) {
      if (distance > 0 && distances.back() < infinity) {
        sum += logarithm(distances.back()) - logarithm(distance);
        ++count;
      }
    }
  }
  return sum > 0 ? std::clamp(count / sum, 1.0, most) : most;
}

}  // namespace genielab::trees
