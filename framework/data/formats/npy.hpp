// NumPy arrays of numbers.
#pragma once

#include "data/formats/input.hpp"
#include "data/formats/npy_header.hpp"
#include "data/objects.hpp"
#include "data/source.hpp"

namespace genielab::data {

/// One or two axes are vectors, or else what the input wants: a condensed or square matrix, or
/// points in long form. Three axes are point sets. Vectors go straight to their final place.
Objects read_npy(Source& source, Input& input);

}  // namespace genielab::data
