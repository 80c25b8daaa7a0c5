// Checks for shapes that mean something else than they are read as. Each doubt is a warning or a
// refusal, and names the setting that settles it.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "io/table/layout.hpp"
#include "io/vocabulary.hpp"

namespace genielab::io {

struct PairColumns;

/// Refuses a delimiter of the user's that would turn a table of numbers into text.
void audit_given_delimiter(const Input& input, const Survey& survey);

/// Rows such as "12,5" may be one number each.
void audit_commas(Input& input, const Survey& survey);

/// Rows that are to be one object each may be pairs, or sparse vectors.
void audit_rows(Input& input, const Survey& survey, const PairColumns& pairs);

/// A skipped row with several cells may be a header that does not fit, or damaged data.
void audit_titles(Input& input, const Survey& survey, std::size_t titles, bool headed,
                  std::span<const ColumnType> types);

/// Before a table is read: about the columns that were chosen for the user.
void audit_roles(Input& input, const Layout& layout, const Roles& roles, RowShape shape);

/// Before lines are read as text.
void audit_lines(Input& input, const Survey& survey);

/// Where rows start with a name, "#1" or "#ff0000" may be one and not a comment.
void audit_comments(const Input& input, const Layout& layout, const Roles& roles,
                    std::span<const std::string_view> comments);

/// Whether the ids tell the rows apart. If the user chose their column, they must.
bool audit_ids(Input& input, const Layout& layout, std::size_t column,
               std::span<const std::string> ids);

/// For a format whose names need not differ. `noun` is what the objects are.
void audit_names(Input& input, std::span<const std::string> names, std::string_view noun);

/// Whether values that nothing shows to be distances are similarities. NaN is an absent pair, and
/// `name` is what the file calls them.
void audit_direction(Input& input, std::span<const double> condensed, std::size_t count,
                     double highest, std::string_view name);

/// Whether values that are to be taken in SciPy's order are the lower triangle by rows.
void audit_order(Input& input, std::span<const double> values, std::size_t count);

/// After a table is read: features that are ids, classes, times or swapped coordinates.
void audit_features(Input& input, const Layout& layout, const Roles& roles, const Objects& objects);

/// After any format is read: vectors that are a matrix, and sequences with unknown stretches.
void audit_objects(Input& input, const Objects& objects);

}  // namespace genielab::io
