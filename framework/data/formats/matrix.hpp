// Distances as text.
#pragma once

#include "data/formats/survey.hpp"
#include "data/objects.hpp"

namespace genielab::data {

/// A full matrix or one triangle with the diagonal. Rows and columns may have names.
Objects read_square(Input& input, const Survey& survey);

/// The upper triangle row by row, as scipy.spatial.distance.pdist gives it, on one line or many.
Objects read_condensed(Input& input, const Survey& survey);
bool looks_condensed(const Survey& survey);

}  // namespace genielab::data
