// Sequences or vectors as bit planes: two objects differ where any of their planes do.
#pragma once

#include <genielab/plugin/objects.hpp>
#include <genielab/plugin/services.hpp>
#include <span>

#include "metrics/bit_planes.hpp"

namespace genielab::hamming {

/// Throws unless all objects have one length.
void check_lengths(Objects objects);

/// If any symbols or values are `ignored`, a last plane marks where they are.
metrics::BitPlanes encode(Objects objects, std::span<const double> ignored, PairProgress progress);

}  // namespace genielab::hamming
