// What separates the cells of a table: the candidate under which the rows have the fewest faults.
#include <algorithm>
#include <cstddef>
#include <span>
#include <string_view>
#include <tuple>
#include <vector>

#include "io/guesses/guesses.hpp"
#include "io/text.hpp"

namespace genielab::io {
namespace {

/// From the least to the most likely to turn up within a cell. Blanks come last.
constexpr std::string_view delimiters = "\t;|, ";

bool is_loose_text(const Cell& cell) {
  return !cell.quoted() && is_text(cell.raw()) && !is_list(cell.raw());
}

/// Each row above the numbers, each cell of text below, and each delimiter or quote within text.
std::size_t count_unexplained(const Survey& survey) {
  const auto is_mark = [](char mark) {
    return mark == '"' || (mark != blanks && delimiters.find(mark) != delimiters.npos);
  };
  std::size_t count = survey.first_typical + survey.total.texts;
  for (const Row& row : survey.rows) {
    for (const Cell& cell : row.cells) {
      const bool loose = is_loose_text(cell);
      count += loose ? std::ranges::count_if(cell.raw(), is_mark) : 0;
      // Bars in a name such as "gi|5|x" leave the numbers after it in one cell.
      const std::string_view tail = cell.raw().substr(cell.raw().find(' ') + 1);
      count += loose && survey.delimiter == '|' && is_list(tail) ? words_of(tail).size() : 0;
    }
  }
  return count;
}

/// The gravest first.
auto faults_of(const Input& input, const Survey& survey) {
  const std::span<const Row> rows = survey.typical_rows();
  const Row& last = rows.back();
  const bool by_blanks = survey.delimiter == blanks;
  const std::size_t split =
      std::ranges::count_if(rows, [](auto& row) { return row.cells.size() > 1; });
  const bool splits =
      by_blanks || (input.wants_only(Kind::series) ? split > 0 : 2 * split >= rows.size());
  const auto most_rows_have = [&](auto test) {
    const auto has = [&](const Row& row) { return std::ranges::any_of(row.cells, test); };
    return 2 * static_cast<std::size_t>(std::ranges::count_if(rows, has)) >= rows.size();
  };
  const auto holds_cells = [](const Cell& cell) {
    const std::string_view text = cell.raw();
    return !cell.quoted() &&
           (mentions(text, {"\t"}) || (text.starts_with('"') && mentions(text.substr(1), {"\" "})));
  };
  // Between tabs, any other mark is part of a name, as in "gi|5|".
  const std::string_view line = first_content({last.start, survey.text.end()});
  const bool misses_cells =
      most_rows_have(holds_cells) || (survey.delimiter == '|' && mentions(line, {"|\t"}));
  const bool keeps_semicolon =
      (survey.delimiter == ',' || by_blanks) && most_rows_have([](const Cell& cell) {
        return is_loose_text(cell) && mentions(cell.raw(), {";"});
      });
  // Blanks find a number in many a phrase. Names in quotes, or such as "sp|P1|x", are no phrases.
  const auto is_name = [](const Cell& cell) {
    return cell.quoted() || mentions(cell.raw(), {"|"});
  };
  const bool phrases = by_blanks && input.options.decimal != "comma" &&
                       !(survey.rectangular && std::ranges::any_of(last.cells, is_name));
  const bool numeric = survey.total.numbers > (phrases ? survey.total.texts : 0) ||
                       std::ranges::any_of(last.cells, is_list, &Cell::raw);
  // A row such as "1,5" is as many numbers as the header has names, unless the user says.
  const bool fits = survey.delimiter == ',' && input.options.decimal
                        ? input.options.decimal == "point"
                        : survey.delimiter == '\t' || survey.first_typical == 0 ||
                              survey.rows[survey.first_typical - 1].filled() == survey.width;
  return std::tuple(!splits, misses_cells, !numeric, keeps_semicolon, count_unexplained(survey),
                    !fits);
}

}  // namespace

char guess_delimiter(const Input& input, std::string_view text) {
  const std::string_view top = text.substr(0, 8 * surveyed_bytes);
  std::vector<Survey> surveys;
  for (const char delimiter : delimiters) {
    if (delimiter == blanks ? !surveys.empty() : top.find(delimiter) != top.npos) {
      surveys.push_back(survey_with(input, top, delimiter));
    }
  }
  std::erase_if(surveys, [](const Survey& survey) { return survey.rows.empty(); });
  const auto faults = [&](const Survey& survey) { return faults_of(input, survey); };
  return surveys.empty() ? blanks : std::ranges::min_element(surveys, {}, faults)->delimiter;
}

}  // namespace genielab::io
