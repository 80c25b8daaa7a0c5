#include "io/table/rows.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/limits.hpp"
#include "io/table/numbers.hpp"
#include "io/text.hpp"

namespace genielab::io {
namespace {

constexpr std::array<std::pair<std::string_view, char>, 5> delimiter_names{
    {{"comma", ','}, {"semicolon", ';'}, {"tab", '\t'}, {"space", blanks}, {"\\t", '\t'}}};

/// Whether a byte may belong to something that trim() removes.
bool may_be_invisible(char byte) { return static_cast<signed char>(byte) <= ' '; }

}  // namespace

std::optional<char> delimiter_named(std::string_view name) {
  for (const auto& [word, delimiter] : delimiter_names) {
    if (name == word) {
      return delimiter;
    }
  }
  const bool usable = name.size() == 1 && name != "\"" && name != "\n" && (name[0] & 0x80) == 0;
  return usable ? std::optional(name[0]) : std::nullopt;
}

std::string name_of_delimiter(char delimiter) {
  for (const auto& entry : delimiter_names) {
    if (entry.second == delimiter) {
      return std::string(entry.first);
    }
  }
  return {delimiter};
}

std::string describe_delimiter(char delimiter) {
  const std::string name = name_of_delimiter(delimiter);
  return name.size() > 1 ? name + "-separated" : "separated by " + excerpt(name);
}

std::string Cell::text() const {
  if (!quoted()) {
    return std::string(raw());
  }
  const char escape = quoting_ == Quoting::doubled ? '"' : '\\';
  std::string text;
  for (std::size_t i = 0; i < size_; ++i) {
    if (start_[i] == escape && i + 1 < size_ && start_[i + 1] == '"') {
      ++i;
    }
    text += start_[i];
  }
  return text;
}

std::size_t Row::filled() const {
  std::size_t count = cells.size();
  while (count > 0 && cells[count - 1].empty()) {
    --count;
  }
  return count;
}

RowReader::RowReader(const Input& input, std::string_view text, char delimiter)
    : RowReader(input, text, delimiter,
                input.options.comment == "none" ? "" : input.options.comment.value_or("#")) {}

RowReader::RowReader(const Input& input, std::string_view text, char delimiter, std::string comment)
    : input_(input),
      cursor_(text.begin()),
      end_(text.end()),
      delimiter_(delimiter),
      other_delimiter_(delimiter == blanks ? '\t' : delimiter),
      comment_(std::move(comment)) {}

bool RowReader::next(Row& row) {
  comments_.clear();
  while (cursor_ != end_) {
    row.start = cursor_;
    skip_padding();
    if (skip_comment()) {
      continue;
    }
    take_row(row);
    // A lone "" is how a table of one column shows a missing value.
    if (row.filled() != 0 || (row.cells.size() == 1 && row.cells[0].quoted())) {
      return true;
    }
  }
  return false;
}

bool RowReader::skip_comment() {
  std::string_view rest(cursor_, end_);
  if (comment_.empty() || rest.empty() || rest[0] != comment_[0] || !rest.starts_with(comment_)) {
    return false;
  }
  const std::string_view line = take_line(rest);
  // A spreadsheet's #N/A is a missing value, and must not hide its row.
  if (content_of(line.substr(0, line.find_first_of(",;|\t "))) == Content::missing) {
    return false;
  }
  comments_.push_back(line.substr(comment_.size()));
  cursor_ = rest.begin();
  return true;
}

void RowReader::skip_padding() {
  while (cursor_ != end_ && is_blank(*cursor_) &&
         (delimiter_ == blanks || *cursor_ != delimiter_)) {
    ++cursor_;
  }
}

bool RowReader::ends_cell(const char* place) const {
  return place == end_ || *place == delimiter_ || *place == other_delimiter_ || *place == '\n';
}

const char* RowReader::closing_quote(Cell::Quoting quoting) const {
  const char escape = quoting == Cell::Quoting::doubled ? '"' : '\\';
  const char* const last = cursor_ + std::min<std::size_t>(end_ - cursor_, line_size_limit);
  for (const char* place = cursor_ + 1; place < last; ++place) {
    if (*place == escape && place + 1 != end_ && place[1] == '"') {
      ++place;
    } else if (*place == '"') {
      return place;
    }
  }
  return nullptr;
}

bool RowReader::take_quoted(Row& row) {
  // R's write.table puts a backslash before a quote, where all others double it.
  for (const Cell::Quoting quoting : {Cell::Quoting::doubled, Cell::Quoting::backslash}) {
    const char* const closing = closing_quote(quoting);
    if (closing == nullptr) {
      continue;
    }
    const char* after = closing + 1;
    while (!ends_cell(after) && is_blank(*after)) {
      ++after;
    }
    if (ends_cell(after)) {
      row.cells.emplace_back(std::string_view(cursor_ + 1, closing), quoting);
      cursor_ = after;
      return true;
    }
  }
  return false;
}

bool RowReader::take_list(Row& row) {
  const char* const closing = std::find_if(cursor_ + 1, end_, [](char letter) {
    return letter == ']' || letter == '[' || letter == '\n';
  });
  if (closing == end_ || *closing != ']' || !ends_cell(closing + 1) ||
      !is_list({cursor_, closing + 1})) {
    return false;
  }
  row.cells.emplace_back(std::string_view(cursor_, closing + 1), Cell::Quoting::none);
  cursor_ = closing + 1;
  return true;
}

[[gnu::always_inline]] inline void RowReader::take_plain(Row& row) {
  const char* stop = cursor_;
  while (!ends_cell(stop)) {
    ++stop;
  }
  std::string_view cell(cursor_, stop);
  if (!cell.empty() && (may_be_invisible(cell.front()) || may_be_invisible(cell.back()))) {
    cell = trim(cell);
  }
  cursor_ = stop;
  const bool lone_comment_mark = !cell.empty() && cell[0] == comment_[0] && cell == comment_;
  if (delimiter_ == blanks && lone_comment_mark) {
    cursor_ = std::find(stop, end_, '\n');
  } else if (delimiter_ != blanks || !cell.empty()) {
    row.cells.emplace_back(cell, Cell::Quoting::none);
  }
}

void RowReader::take_row(Row& row) {
  row.cells.clear();
  do {
    if (row.cells.size() > column_limit) {
      input_.refuse(row.start,
                    "the row has more than the limit of {} cells; break it up, or use .npy",
                    column_limit);
    }
    skip_padding();
    const char first = cursor_ == end_ ? '\n' : *cursor_;
    if (!(first == '"' && take_quoted(row)) && !(first == '[' && take_list(row))) {
      take_plain(row);
    }
  } while (cursor_ != end_ && *cursor_++ != '\n');
}

std::vector<std::string> split_cells(const Input& input, std::string_view line, char delimiter) {
  // The line need not be part of the file, so a message could not say where it is.
  const std::string_view bounded = line.substr(0, column_limit);
  std::vector<std::string> cells;
  if (Row row; RowReader(input, bounded, delimiter, "").next(row)) {
    for (const Cell& cell : row.cells) {
      cells.push_back(cell.text());
    }
  }
  return cells;
}

}  // namespace genielab::io
