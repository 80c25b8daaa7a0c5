// What a table may have meant otherwise than it is read. Each doubt is a warning or a refusal.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "io/formats/roles.hpp"

namespace genielab::io {

/// About the columns that were chosen for the user.
void check_roles(Input& input, const Layout& layout, const Roles& roles);

/// About text that is to be clustered although no metric asked for text. `place` is where it
/// starts.
void check_text_for_numbers(Input& input, std::span<const std::string> cells, const char* place);

/// Where rows start with a name, "#1" or "#ff0000" may be one and not a comment.
void check_comments(const Input& input, const Layout& layout, const Roles& roles,
                    std::span<const std::string_view> comments);

/// Whether the ids tell the rows apart. If the user chose their column, they must.
bool check_ids(Input& input, const Layout& layout, std::size_t column,
               std::span<const std::string> ids);

}  // namespace genielab::io
