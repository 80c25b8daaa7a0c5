// One spanning tree built by several processes.
#pragma once

#include "cluster/fitted.hpp"
#include "cluster/method.hpp"
#include "experiment/processes/processes.hpp"

namespace genielab::experiment {

/// Throws InputError unless the method's work can be divided among processes.
void check_divisible(const cluster::Method& method, const host::Registry& registry);

/// All processes call it together, before any work. Throws InputError unless they have the same
/// objects, settings, program and plugins.
void require_same_tree(Processes& processes, const cluster::Problem& problem,
                       const cluster::Method& method, std::span<const std::size_t> counts);

}  // namespace genielab::experiment
