// Which columns of a table are the objects, which name them and which label them.
#pragma once

#include <optional>

#include "io/formats/layout.hpp"

namespace genielab::io {

/// What a table's rows are: vectors, rows of any length, or the points of sets (`object x y`).
enum class RowShape { vectors, ragged, points };

struct Roles {
  /// For points, the column that says whose they are.
  std::optional<std::size_t> id;
  std::optional<std::size_t> truth;
  /// The columns of numbers to cluster. None if there is a column of `text`.
  Columns features;
  std::optional<std::size_t> text;
};

/// As the user says, and otherwise by names and contents.
Roles assign_roles(const Input& input, const Layout& layout, RowShape shape);

/// Says which columns were used and which were not.
void note_roles(Input& input, const Layout& layout, const Roles& roles);

}  // namespace genielab::io
