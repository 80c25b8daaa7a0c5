// A metric's one-against-many and block calls against its pair call. Each throws Failure.
#pragma once

#include "authoring/probe.hpp"

namespace genielab::authoring {

/// Without bounds, they give every pair's bits.
void check_batches(const Probe& probe);

/// With bounds below, at and above the distances.
void check_bounds(const Probe& probe);

}  // namespace genielab::authoring
