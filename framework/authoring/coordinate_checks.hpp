// The checks of what a metric says about its coordinates. Each throws Failure with a pair.
#pragma once

#include "authoring/probe.hpp"

namespace genielab::authoring {

/// Distances are the declared norm of the space's coordinates.
void check_norm(const Probe& probe);

/// The coordinates that the metric gave its filter keep the promise of genielab_coordinates.
void check_reach(const Probe& probe);

}  // namespace genielab::authoring
