// The columns that the user names, and lists of columns for messages.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/table/layout.hpp"

namespace genielab::io {

/// By name, or else by position from 1. Nothing if the setting is absent.
std::optional<std::size_t> column_chosen(const Input& input, const Layout& layout,
                                         Input::Setting setting);

/// Those that `columns` lists: names, positions, and ranges such as 2-5 and 2-.
Columns columns_chosen(const Input& input, const Layout& layout);

/// What column_chosen and columns_chosen take for them.
std::string spell_column(const Layout& layout, std::size_t column);
std::string spell_columns(const Layout& layout, std::span<const std::size_t> columns);

struct ColumnGroup {
  /// For the description, "ids from", and for an inspection, "id".
  std::string_view note;
  std::string_view use;
  Columns columns;
};

/// Says what the columns were used for, and which were left out.
void note_columns(Input& input, const Layout& layout, const std::vector<ColumnGroup>& groups);

/// `column "a"` or `columns "a", "b", ..., "z"`.
std::string list_columns(const Layout& layout, std::span<const std::size_t> columns);

}  // namespace genielab::io
