// PHYLIP's distance matrix: the number of objects, then for each its name and its distances, which
// may run over several lines. Square, or lower-triangular with or without the diagonal.
#pragma once

#include "data/formats/input.hpp"
#include "data/objects.hpp"

namespace genielab::data {

bool looks_like_phylip(const Input& input);

Objects read_phylip(Input& input);

}  // namespace genielab::data
