// What the sizes of the coordinates mean for arithmetic in double precision.
#pragma once

#include <cstddef>
#include <genielab/plugin/objects.hpp>

namespace genielab::hausdorff {

/// In all the sets.
std::size_t count_points(Objects objects);

/// Throws if two points could be farther apart than a double can say.
void check_range(Objects objects);

/// The least absolute value of a coordinate that is not 0; infinite if there is none.
double least_magnitude(Objects objects);

/// Of the triangle inequality.
double rounding_tolerance(Objects objects);

}  // namespace genielab::hausdorff
