// The mean silhouette width (Rousseeuw 1987) of many cuts of one hierarchy.
#pragma once

#include <vector>

#include "cluster/fitted.hpp"
#include "cluster/hierarchy.hpp"

namespace genielab::cluster {

inline constexpr std::size_t silhouette_sample = 1500;

/// Entry k is for the cut into k clusters, up to `most`; it is 0 for k below 2. Of more than
/// silhouette_sample objects, that many are drawn by the seed, whatever the row order. An object
/// that is alone in its cluster has width 0.
std::vector<double> silhouettes(Fitted& fitted, const Hierarchy& hierarchy, std::size_t most,
                                const host::Job& job);

}  // namespace genielab::cluster
