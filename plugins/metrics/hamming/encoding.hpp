// Sequences or vectors as bit planes: two objects differ where any of their planes do.
#pragma once

#include <genielab/plugin/objects.hpp>

#include "metrics/bit_planes.hpp"

namespace genielab::hamming {

/// Throws unless all objects have one length.
void check_lengths(Objects objects);

metrics::BitPlanes encode(Objects objects);

}  // namespace genielab::hamming
