// A first look at the top of a table: its delimiter, its width and what its columns hold.
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "io/input.hpp"
#include "io/table/numbers.hpp"
#include "io/table/rows.hpp"

namespace genielab::io {

inline constexpr std::size_t surveyed_bytes = std::size_t{128} << 10;

struct Tally {
  std::uint32_t numbers = 0;
  std::uint32_t texts = 0;
  std::uint32_t missing = 0;
  /// Those of the numbers that are written as true or false, and so may be mere words.
  std::uint32_t booleans = 0;

  void add(std::string_view cell);
};

Tally tally_of(const Row& row);

struct Survey {
  char delimiter = blanks;
  /// All of the table, of which `rows` are the first.
  std::string_view text;
  std::vector<Row> rows;
  /// The first row with a number in it, or 0. Those above it are no guide to the rest.
  std::size_t first_typical = 0;
  /// The commonest number of cells.
  std::size_t width = 0;
  /// Whether all typical rows have that many.
  bool rectangular = true;
  /// Of the typical rows: by column, and in all.
  std::vector<Tally> columns;
  Tally total;

  std::span<const Row> typical_rows() const { return std::span(rows).subspan(first_typical); }
  /// Of the typical rows.
  std::vector<std::string> first_cells() const;
  /// Whether a cell of the last row is such as "[1, 2]".
  bool has_lists() const;
};

Survey survey_with(const Input& input, std::string_view text, char delimiter);

/// Removes a first line such as `sep=;`, by which Excel declares it.
std::optional<char> take_declared_delimiter(std::string_view& text);

}  // namespace genielab::io
