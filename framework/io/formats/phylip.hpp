// PHYLIP's distance matrix: the number of objects, then for each its name and its distances, which
// may run over several lines. Square, or lower-triangular with or without the diagonal.
#pragma once

#include "io/formats/input.hpp"
#include "io/vocabulary.hpp"

namespace genielab::io {

bool looks_like_phylip(const Input& input);

Objects read_phylip(Input& input);

}  // namespace genielab::io
