// Text split into rows of cells: RFC 4180, and what R, pandas and spreadsheets make of it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/input.hpp"

namespace genielab::io {

/// As a delimiter: any run of spaces and tabs.
inline constexpr char blanks = ' ';
/// As a delimiter: none, so that a line is one cell.
inline constexpr char whole_line = '\n';

/// From "comma", "tab" and so on, or the character itself.
std::optional<char> delimiter_named(std::string_view name);
/// What delimiter_named takes for it.
std::string name_of_delimiter(char delimiter);
/// For descriptions: "comma-separated".
std::string describe_delimiter(char delimiter);

class Cell {
 public:
  /// How a quote is written within the quotes, if the cell has them.
  enum class Quoting : std::uint8_t { none, doubled, backslash };

  Cell(std::string_view raw, Quoting quoting)
      : start_(raw.data()), size_(raw.size()), quoting_(quoting) {}

  /// As in the file, but without the quotes or blanks around it.
  std::string_view raw() const { return {start_, size_}; }
  /// With the quotes within it restored.
  std::string text() const;
  bool empty() const { return size_ == 0; }
  bool quoted() const { return quoting_ != Quoting::none; }

 private:
  const char* start_;
  std::uint32_t size_;
  Quoting quoting_;
};

struct Row {
  const char* start = nullptr;
  /// Never empty.
  std::vector<Cell> cells;

  /// Empty beyond the end.
  [[gnu::always_inline]] std::string_view at(std::size_t column) const {
    return column < cells.size() ? cells[column].raw() : std::string_view();
  }
  std::string text_at(std::size_t column) const {
    return column < cells.size() ? cells[column].text() : std::string();
  }
  /// The number of cells without the empty ones at the end.
  std::size_t filled() const;
};

/// Passes over comments and empty rows. A quote that is not properly closed is ordinary text.
/// A list of numbers in square brackets is one cell, with or without quotes.
class RowReader {
 public:
  RowReader(const Input& input, std::string_view text, char delimiter);
  /// `comment` starts a comment line. Empty for none.
  RowReader(const Input& input, std::string_view text, char delimiter, std::string comment);

  /// False at the end of the text.
  bool next(Row& row);

  /// The comment lines between the last row and the one before it, without their mark.
  const std::vector<std::string_view>& comments() const { return comments_; }

 private:
  bool skip_comment();
  void skip_padding();
  bool ends_cell(const char* place) const;
  const char* closing_quote(Cell::Quoting quoting) const;
  bool take_quoted(Row& row);
  bool take_list(Row& row);
  void take_plain(Row& row);
  void take_row(Row& row);

  const Input& input_;
  const char* cursor_;
  const char* end_;
  char delimiter_;
  /// What else ends a cell: a tab among blanks.
  char other_delimiter_;
  std::string comment_;
  std::vector<std::string_view> comments_;
};

/// The cells of one line, in which nothing is a comment.
std::vector<std::string> split_cells(const Input& input, std::string_view line, char delimiter);

}  // namespace genielab::io
