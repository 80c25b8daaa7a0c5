// Rankings whose items are letters or words, such as `A B C` and `tea,milk,water`.
#pragma once

#include "io/table/survey.hpp"
#include "io/vocabulary.hpp"

namespace genielab::io {

/// Whether all rows list the same few words, or all list single letters, none of them twice.
bool lists_named_items(const Survey& survey);

/// One symbol for each cell. Items are numbered in the order of their names, and not of the rows.
Objects read_named_items(Input& input, const Survey& survey);

}  // namespace genielab::io
