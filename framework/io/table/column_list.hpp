// The columns that the user names, and lists of columns for messages.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/table/layout.hpp"

namespace genielab::io {

/// By name, or else by position from 1. Nothing if the setting is absent.
std::optional<std::size_t> column_chosen(const Input& input, const Layout& layout,
                                         Input::Setting setting);

/// Those that `columns` lists: names, positions, and ranges such as 2-5 and 2-.
Columns columns_chosen(const Input& input, const Layout& layout);

/// Before the layout is known: how many `columns` lists, with a range as two.
std::size_t count_listed_columns(const Input& input);
/// Whether a cell of the row is a name by which the user chooses a column.
bool has_asked_name(const Input& input, const Row& row);

/// What column_chosen and columns_chosen take for them.
std::string spell_column(const Layout& layout, std::size_t column);
std::string spell_columns(const Layout& layout, std::span<const std::size_t> columns);

struct ColumnGroup {
  /// For the description, "ids from", and for an inspection, "id". The note may be empty.
  std::string_view note;
  std::string_view use;
  Columns columns;
};

/// Says what the columns were used for, and which were left out.
void note_columns(Input& input, const Layout& layout, const std::vector<ColumnGroup>& groups);

/// `column "a"` or `columns "a", "b", ..., "z"`.
std::string list_columns(const Layout& layout, std::span<const std::size_t> columns);

}  // namespace genielab::io
