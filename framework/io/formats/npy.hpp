// NumPy arrays of numbers.
#pragma once

#include "io/formats/input.hpp"
#include "io/formats/npy_header.hpp"
#include "io/source.hpp"
#include "io/vocabulary.hpp"

namespace genielab::io {

/// One or two axes are vectors, or else what the input wants: a condensed or square matrix, or
/// points in long form. Three axes are point sets. Vectors go straight to their final place.
Objects read_npy(Source& source, Input& input);

}  // namespace genielab::io
