// Putting new objects into the clusters of fitted ones.
#pragma once

#include "cluster/fitted.hpp"
#include "cluster/hierarchy.hpp"

namespace genielab::cluster {

/// For each newcomer, the label of a fitted object that equals it, or else of the nearest, with
/// ties by rank. `noise` if all are infinitely far. To a metric, the newcomers' rows follow the
/// fitted ones. Against a matrix, a newcomer is the vector of its distances to the fitted objects.
/// Throws InputError if the two do not go together.
std::vector<std::uint32_t> assign(Fitted& fitted, const objects::Objects& newcomers,
                                  std::span<const std::uint32_t> partition, const host::Job& job);

/// Throws InputError unless the newcomers are of the fitted objects' kind and dimension.
void check_comparable(const objects::Objects& fitted, const objects::Objects& newcomers);

}  // namespace genielab::cluster
