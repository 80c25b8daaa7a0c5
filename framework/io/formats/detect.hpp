// Choosing the reader for a text, by its looks and by the kinds that are wanted.
#pragma once

#include "io/formats/input.hpp"
#include "io/vocabulary.hpp"

namespace genielab::io {

Dataset read_any_text(Input& input);

}  // namespace genielab::io
