// Whether numbers have a decimal point or a decimal comma.
#include <algorithm>
#include <cstddef>
#include <span>
#include <string_view>

#include "io/guesses/guesses.hpp"
#include "io/text.hpp"

namespace genielab::io {

char guess_decimal_mark(Input& input, std::string_view text, char delimiter,
                        std::span<const std::size_t> columns) {
  if (delimiter != ';' && text.find(delimiter == ',' ? '"' : ',') == std::string_view::npos) {
    return '.';  // no cell has a comma
  }
  // Such as "1,234" or "1.234", which is a number under both marks. One with a comma goes first.
  std::string_view doubtful;
  RowReader reader(input, text, delimiter);
  for (Row row; reader.next(row);) {
    const std::size_t width = row.cells.size();
    for (std::size_t i = 0; i < (columns.empty() ? width : std::min(width, columns.size())); ++i) {
      const std::string_view cell = row.at(columns.empty() ? i : columns[i]);
      if (cell.find_first_of(".,") == cell.npos) {
        continue;
      }
      const bool with_point = parse_number(cell, '.').has_value();
      if (with_point != parse_number(cell, ',').has_value()) {
        input.guess(rules::one_mark_fits, nullptr, with_point ? "point" : "comma");
        return with_point ? '.' : ',';
      }
      doubtful = with_point && doubtful.find(',') == cell.npos ? cell : doubtful;
    }
  }
  const char seen = doubtful.find(',') == std::string_view::npos ? '.' : ',';
  if (delimiter == ';' && !doubtful.empty()) {
    input.guess(seen == ',' ? rules::comma_by_custom : rules::point_against_custom,
                doubtful.data());
  } else if (seen == ',') {
    input.refuse(doubtful.data(),
                 "{} may have a decimal mark or separate thousands; settle it with {} or {}",
                 excerpt(doubtful), input.flag(&ReadOptions::decimal, "comma"),
                 input.flag(&ReadOptions::decimal, "point"));
  }
  return seen;
}

}  // namespace genielab::io
