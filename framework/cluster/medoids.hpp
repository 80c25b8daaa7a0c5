// A representative object for each cluster.
#pragma once

#include <cstdint>
#include <vector>

#include "cluster/fitted.hpp"
#include "cluster/hierarchy.hpp"

namespace genielab::cluster {

struct Medoid {
  std::uint32_t row = 0;
  /// From it to the members of its cluster, itself included.
  double mean_distance = 0;
  double max_distance = 0;
};

inline constexpr std::size_t exact_medoid_limit = 500;

/// For each cluster, the member with the least mean distance to the others. In a cluster of more
/// than exact_medoid_limit objects it is the winner of correlated sequential halving (Baharav and
/// Tse 2019), at about 100 evaluations an object. Row order changes nothing.
std::vector<Medoid> medoids(Fitted& fitted, const Partition& partition, const host::Job& job);

}  // namespace genielab::cluster
