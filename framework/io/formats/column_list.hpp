// The columns that the user names, and lists of columns for messages.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/formats/layout.hpp"

namespace genielab::io {

/// By name, or else by position from 1. Nothing if the setting is absent.
std::optional<std::size_t> column_chosen(const Input& input, const Layout& layout,
                                         Input::Setting setting);

/// Those that `columns` lists: names, positions, and ranges such as 2-5 and 2-.
Columns columns_chosen(const Input& input, const Layout& layout);

/// `column "a"` or `columns "a", "b", ..., "z"`.
std::string list_columns(const Layout& layout, std::span<const std::size_t> columns);

}  // namespace genielab::io
