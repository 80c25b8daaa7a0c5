// From a cell's partitions to its result.
#pragma once

#include <span>
#include <vector>

#include "experiment/plan/plan.hpp"

namespace genielab::experiment {

/// The config's k, or else each number of classes that the labels have.
std::vector<std::size_t> cluster_counts(const Plan& plan, const Cell& cell,
                                        const Material& material);

/// There is a cut for each of cluster_counts().
CellResult result_of(const Plan& plan, const Cell& cell, const Material& material,
                     const cluster::Clustering& clustering);

}  // namespace genielab::experiment
