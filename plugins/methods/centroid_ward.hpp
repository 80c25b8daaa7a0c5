// Ward's method on points, in linear memory.
#pragma once

#include <genielab/plugin/services.hpp>
#include <genielab/plugin/space.hpp>
#include <span>

#include "methods/points.hpp"

namespace genielab::methods {

/// Writes the points.count() - 1 merges in the order of MergeLog, and counts its evaluations. The
/// height of a merge is sqrt(2ab / (a + b)) times the distance between the centroids of clusters
/// of sizes a and b. Coordinates must be no larger than those of Points.
void centroid_ward(const Rows& points, Services services, std::span<Edge> merges);

}  // namespace genielab::methods
