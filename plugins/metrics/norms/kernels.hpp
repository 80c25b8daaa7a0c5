// The kernels of the metrics that are a norm of the vectors, or of their directions.
#pragma once

#include <genielab/plugin/filter.hpp>
#include <genielab/plugin/objects.hpp>
#include <memory>

#include "metrics/norms/direction.hpp"

namespace genielab::norms {

std::unique_ptr<FilteredKernel> bind_norm(Norm norm, Objects objects, Services services);

/// Throws if a vector has no direction.
std::unique_ptr<FilteredKernel> bind_directions(Centring centring, Objects objects,
                                                Services services);

}  // namespace genielab::norms
