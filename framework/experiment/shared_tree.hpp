// One spanning tree built by several processes.
#pragma once

#include "cluster/method.hpp"
#include "cluster/spanning_tree.hpp"
#include "host/processes.hpp"

namespace genielab::experiment {

/// Throws InputError unless the method's work can be divided among processes.
void check_divisible(const cluster::Method& method, const host::Registry& registry);

/// All processes call it together, before any work. Throws InputError unless they have the same
/// objects, settings, program and plugins.
void require_same_tree(host::Processes& processes, const cluster::Problem& problem,
                       const host::Configured& strategy);

}  // namespace genielab::experiment
