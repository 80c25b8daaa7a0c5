// Choosing the reader for a text, by its looks and by the kinds that are wanted.
#pragma once

#include "data/dataset.hpp"
#include "data/formats/input.hpp"

namespace genielab::data {

Dataset read_any_text(Input& input);

}  // namespace genielab::data
