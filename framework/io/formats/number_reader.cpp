#include "io/formats/number_reader.hpp"

#include <cmath>

#include "io/formats/rows.hpp"
#include "io/text.hpp"

namespace genielab::io {
namespace {

struct MarkEvidence {
  std::optional<char> mark;
  /// The first cell such as "1,234" or "1.234", which is a number under both marks.
  std::string_view doubtful;

  void add(std::string_view cell) {
    if (mark || cell.find_first_of(".,") == std::string_view::npos) {
      return;
    }
    const bool with_point = parse_number(cell, '.').has_value();
    if (with_point != parse_number(cell, ',').has_value()) {
      mark = with_point ? '.' : ',';
    } else if (with_point && doubtful.find(',') == std::string_view::npos) {
      doubtful = doubtful.empty() || cell.find(',') != cell.npos ? cell : doubtful;
    }
  }
};

char find_mark(Input& input, std::string_view text, char delimiter,
               std::span<const std::size_t> columns) {
  if (delimiter != ';' && text.find(delimiter == ',' ? '"' : ',') == std::string_view::npos) {
    return '.';  // no cell has a comma
  }
  MarkEvidence evidence;
  RowReader reader(input, text, delimiter);
  for (Row row; !evidence.mark && reader.next(row);) {
    const std::size_t width = row.cells.size();
    for (std::size_t i = 0; i < (columns.empty() ? width : std::min(width, columns.size())); ++i) {
      evidence.add(row.at(columns.empty() ? i : columns[i]));
    }
  }
  if (evidence.mark || evidence.doubtful.empty()) {
    return evidence.mark.value_or('.');
  }
  const char seen = evidence.doubtful.find(',') == std::string_view::npos ? '.' : ',';
  const std::string doubt =
      fmt::format("{} may have a decimal mark or separate thousands; settle it with {} or {}",
                  excerpt(evidence.doubtful), input.flag(&ReadOptions::decimal, "comma"),
                  input.flag(&ReadOptions::decimal, "point"));
  // Semicolons are the custom where the comma is the decimal mark.
  if (seen == ',' && delimiter != ';') {
    input.refuse(evidence.doubtful.data(), "{}", doubt);
  }
  if (seen == '.' && delimiter == ';') {
    input.warn(evidence.doubtful.data(), "taking the point as the decimal mark, but {}", doubt);
  }
  return seen;
}

}  // namespace

NumberReader::NumberReader(Input& input, std::string_view text, char delimiter,
                           std::span<const std::size_t> columns)
    : input_(input) {
  if (input.options.decimal) {
    mark_ = input.options.decimal == "comma" ? ',' : '.';
  } else {
    mark_ = find_mark(input, text, delimiter, columns);
  }
  if (mark_ == ',') {
    input.notes.emplace_back("decimal comma");
  }
}

bool NumberReader::read_distance(std::string_view cell, double& value) {
  // A number too large for a double is a fault; the word "inf" is not.
  return read(cell, value) ||
         (std::isinf(value) && std::none_of(cell.begin(), cell.end(), is_digit));
}

bool NumberReader::read_unusual(std::string_view cell, double& value) {
  const std::optional<Number> number = parse_number(cell, mark_);
  if (!number) {
    return false;
  }
  if (number->grouped && !told_of_groups_ && !input_.options.decimal) {
    input_.warn(cell.data(), "{} is read as {}; if that is wrong, see {} and {}", excerpt(cell),
                number->value, input_.flag(&ReadOptions::decimal),
                input_.flag(&ReadOptions::delimiter));
    told_of_groups_ = true;
  }
  if (!told_of_booleans_ && parse_boolean(cell).has_value()) {
    input_.notes.emplace_back("true and false as 1 and 0");
    told_of_booleans_ = true;
  }
  value = number->value;
  return std::isfinite(value);
}

std::string NumberReader::fault_of(std::string_view cell) const {
  const Content content = content_of(cell);
  if (content == Content::empty) {
    return "is empty";
  }
  std::string cause = content == Content::missing ? "a missing value" : "not a number";
  if (parse_number(cell, mark_)) {
    cause = "not finite, or beyond the range of 1.8e308";
  } else if (content == Content::number) {
    cause = fmt::format("not a number with a decimal {} (see {})", mark_ == ',' ? "comma" : "point",
                        input_.flag(&ReadOptions::decimal));
  }
  return fmt::format("is {}, which is {}", excerpt(cell), cause);
}

}  // namespace genielab::io
