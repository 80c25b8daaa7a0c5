// Multiple alignments: PHYLIP's, sequential or interleaved, CLUSTAL and Stockholm.
#pragma once

#include <optional>

#include "io/formats/input.hpp"
#include "io/vocabulary.hpp"

namespace genielab::io {

/// Nothing if the text is not an alignment. Gaps are kept as symbols.
std::optional<Objects> read_alignment(Input& input);

}  // namespace genielab::io
