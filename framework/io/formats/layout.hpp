// Where a table's data starts, and what its columns are called.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/formats/input.hpp"
#include "io/formats/survey.hpp"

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

  std::string_view name_of(std::size_t column) const {
    return column < names.size() ? names[column] : std::string_view();
  }
  /// For messages: `"mass"`, or `3` if it has no name.
  std::string title_of(std::size_t column) const;
  std::vector<std::string> sample_of(std::size_t column) const;
};

/// The survey must outlive the layout. In a `ragged` table the rows may differ in length.
Layout find_layout(Input& input, const Survey& survey, bool ragged);

}  // namespace genielab::io
