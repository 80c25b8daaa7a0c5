// Where a table's data starts, what its columns are called and what they are for.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/input.hpp"
#include "io/table/survey.hpp"

namespace genielab::io {

/// `blank` is a column without values, such as a delimiter at the end of each row makes.
enum class ColumnType : std::uint8_t { blank, numbers, text };

/// Positions from 0.
using Columns = std::vector<std::size_t>;

struct Layout {
  char delimiter = blanks;
  /// The table from its first row of data on.
  std::string_view body;
  /// Its first rows: at least one.
  std::span<const Row> sample;
  std::vector<ColumnType> types;
  /// One for each column, or none.
  std::vector<std::string> names;
  /// Whether the file declares the types, which are then beyond doubt.
  bool declared = false;

  std::string_view name_of(std::size_t column) const {
    return column < names.size() ? names[column] : std::string_view();
  }
  /// For messages: `"mass"`, or `3` if it has no name.
  std::string title_of(std::size_t column) const;
  std::vector<std::string> sample_of(std::size_t column) const { return cells_of(sample, column); }
};

/// The columns up to the last that is not blank.
std::size_t used_columns(std::span<const ColumnType> types);

/// The survey's row at `top` is the header or else the first row of data, in which case `names`
/// name the columns. Refuses a table without data.
Layout lay_out(Input& input, const Survey& survey, std::vector<ColumnType> types, std::size_t top,
               bool headed, bool ragged, std::vector<std::string> names);

/// What a table's rows are: vectors, rows of any length, or the points of sets (`object x y`).
enum class RowShape { vectors, ragged, points };

struct Roles {
  /// For points, the column that says whose they are.
  std::optional<std::size_t> id;
  std::optional<std::size_t> truth;
  /// What is clustered: columns of numbers, or one of text, or one whose cells are lists.
  Columns features;
  std::optional<std::size_t> text;
  std::optional<std::size_t> list;

  bool uses(std::size_t column) const;
  /// Whichever of the three there is.
  Columns contents() const;
};

}  // namespace genielab::io
