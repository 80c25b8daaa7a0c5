// Rankings whose items are letters or words, such as `A B C` and `tea,milk,water`.
#pragma once

#include <span>

#include "io/table/survey.hpp"
#include "io/vocabulary.hpp"

namespace genielab::io {

/// Those below the header `0,1,2` or `1,2,3`, if there is one.
std::span<const Row> rows_of_items(const Survey& survey);

/// One symbol for each cell. Items are numbered in the order of their names, and not of the rows.
Dataset read_named_items(Input& input, const Survey& survey);

}  // namespace genielab::io
