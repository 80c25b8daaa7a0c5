// A first look at the top of a table: its delimiter, its width and what its columns hold.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/input.hpp"
#include "io/table/numbers.hpp"
#include "io/table/rows.hpp"

namespace genielab::io {

/// A survey stops at either, but takes a few rows however long.
inline constexpr std::size_t surveyed_rows = 1000;
inline constexpr std::size_t surveyed_bytes = std::size_t{128} << 10;

struct Tally {
  std::uint32_t numbers = 0;
  std::uint32_t texts = 0;
  std::uint32_t missing = 0;
  /// Those of the numbers that are written as true or false, and so may be mere words.
  std::uint32_t booleans = 0;

  void add(std::string_view cell);
  bool is_numeric() const { return numbers > 0 && numbers >= texts; }
};

Tally tally_of(const Row& row);

/// Those of the cells from `first` on.
std::vector<double> numbers_in(const Row& row, std::size_t first);
/// How many of its numbers are written with a decimal mark.
std::size_t count_fractions(const Row& row);
/// Whether a cell is such as "[1, 2]".
bool has_list(const Row& row);

std::vector<std::string> cells_of(std::span<const Row> rows, std::size_t column);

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
  /// The comment line above the first row, without its mark.
  std::string_view comment;

  std::span<const Row> typical_rows() const { return std::span(rows).subspan(first_typical); }
  /// Of the typical rows.
  std::vector<std::string> first_cells() const { return cells_of(typical_rows(), 0); }
  bool has_lists() const { return !rows.empty() && has_list(rows.back()); }
};

Survey survey_with(const Input& input, std::string_view text, char delimiter);

/// The typical rows, and those at the end of the text.
std::vector<Row> rows_at_both_ends(const Input& input, const Survey& survey);

/// Removes a first line such as `sep=;`, by which Excel declares it.
std::optional<char> take_declared_delimiter(std::string_view& text);

}  // namespace genielab::io
