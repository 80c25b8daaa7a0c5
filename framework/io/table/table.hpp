#pragma once

#include <string_view>

#include "io/table/layout.hpp"
#include "io/vocabulary.hpp"

namespace genielab::io {

/// Says how the cells are separated.
void settle_delimiter(Input& input, const Survey& survey);

/// Vectors, series or point sets as `shape` says, or sequences if the column to cluster is text.
/// `text` is the layout's body and what stands above it.
Dataset read_table(Input& input, std::string_view text, const Layout& layout, RowShape shape);

}  // namespace genielab::io
