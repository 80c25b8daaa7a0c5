// Distances as text.
#pragma once

#include "io/formats/survey.hpp"
#include "io/vocabulary.hpp"

namespace genielab::io {

/// A full matrix or one triangle with the diagonal. Rows and columns may have names.
Objects read_square(Input& input, const Survey& survey);

/// The upper triangle row by row, as scipy.spatial.distance.pdist gives it, on one line or many.
Objects read_condensed(Input& input, const Survey& survey);
bool looks_condensed(const Survey& survey);

}  // namespace genielab::io
