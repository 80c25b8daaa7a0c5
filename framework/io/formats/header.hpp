// Telling a table's header and titles from its data.
#pragma once

#include <optional>
#include <span>

#include "io/formats/layout.hpp"

namespace genielab::io {

/// Positions in Survey::rows.
struct Top {
  std::optional<std::size_t> header;
  std::size_t first_data = 0;
};

Top find_top(Input& input, const Survey& survey, std::span<const ColumnType> types, bool ragged);

}  // namespace genielab::io
