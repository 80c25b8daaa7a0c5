#pragma once

#include "data/dataset.hpp"
#include "data/formats/roles.hpp"
#include "data/formats/survey.hpp"

namespace genielab::data {

/// Vectors, series or point sets as `shape` says, or sequences if the column to cluster is text.
Dataset read_table(Input& input, const Survey& survey, RowShape shape);

}  // namespace genielab::data
