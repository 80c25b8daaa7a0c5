// Headers whose names are numbers: years, times, wavelengths, or the positions that pandas writes.
#pragma once

#include "io/formats/survey.hpp"

namespace genielab::io {

/// Whether some number in the row is written with a decimal mark.
bool has_fraction(const Row& row);

/// Whether the cells from `first` on are consecutive integers.
bool counts_up(const Row& row, std::size_t first);

/// For the survey's row at `index`, which is not its last. Warns where the evidence is not clear.
bool is_header_of_numbers(Input& input, const Survey& survey, std::size_t index);

}  // namespace genielab::io
