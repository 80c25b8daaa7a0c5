// Checks for shapes that mean something else than they are read as. Each doubt is a warning or a
// refusal, and names the setting that settles it.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "io/table/layout.hpp"
#include "io/vocabulary.hpp"

namespace genielab::io {

/// Before a table is read: about the columns that were chosen for the user.
void audit_roles(Input& input, const Layout& layout, const Roles& roles);

/// Before lines are read as text.
void audit_lines(Input& input, const Survey& survey);

/// Where rows start with a name, "#1" or "#ff0000" may be one and not a comment.
void audit_comments(const Input& input, const Layout& layout, const Roles& roles,
                    std::span<const std::string_view> comments);

/// Whether the ids tell the rows apart. If the user chose their column, they must.
bool audit_ids(Input& input, const Layout& layout, std::size_t column,
               std::span<const std::string> ids);

/// After a table is read: features that are ids, classes, times or swapped coordinates.
void audit_features(Input& input, const Layout& layout, const Roles& roles, const Objects& objects);

/// After any format is read: vectors that are a matrix, and sequences with unknown stretches.
void audit_objects(Input& input, const Objects& objects);

}  // namespace genielab::io
