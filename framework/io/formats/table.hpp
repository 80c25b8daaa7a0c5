#pragma once

#include "io/formats/roles.hpp"
#include "io/formats/survey.hpp"
#include "io/vocabulary.hpp"

namespace genielab::io {

/// Vectors, series or point sets as `shape` says, or sequences if the column to cluster is text.
Dataset read_table(Input& input, const Survey& survey, RowShape shape);

}  // namespace genielab::io
