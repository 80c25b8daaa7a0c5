// Multiple alignments: PHYLIP's, sequential or interleaved, CLUSTAL and Stockholm.
#pragma once

#include <optional>

#include "data/formats/input.hpp"
#include "data/objects.hpp"

namespace genielab::data {

/// Nothing if the text is not an alignment. Gaps are kept as symbols.
std::optional<Objects> read_alignment(Input& input);

}  // namespace genielab::data
