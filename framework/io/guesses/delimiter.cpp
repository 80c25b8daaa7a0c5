// What separates the cells of a table.
#include <algorithm>
#include <cstddef>
#include <optional>
#include <string_view>
#include <utility>

#include "io/guesses/guesses.hpp"
#include "io/text.hpp"

namespace genielab::io {
namespace {

/// How many typical rows have such a cell without quotes.
template <class Test>
std::size_t rows_with(const Survey& survey, Test holds) {
  const auto fits = [&](const Cell& cell) { return !cell.quoted() && holds(cell.raw()); };
  return std::ranges::count_if(
      survey.typical_rows(), [&](const Row& row) { return std::ranges::any_of(row.cells, fits); });
}

/// Whether a delimiter of lower rank explains the file better, as blanks do in "1,5 2,5".
bool explains_better(const Survey& rival, const Survey& holder, const Input& input) {
  const auto is_broken = [](std::string_view cell) { return cell.starts_with('"'); };
  const bool breaks_quotes = rows_with(holder, is_broken) > 0;
  if (breaks_quotes != (rows_with(rival, is_broken) > 0) && rival.rectangular && rival.width > 1) {
    return breaks_quotes;
  }
  const auto keeps_delimiter = [&](std::string_view cell) {
    return cell.find(holder.delimiter) != cell.npos && is_text(cell);
  };
  if (2 * rows_with(rival, keeps_delimiter) >= rival.typical_rows().size()) {
    return false;
  }
  const Row& first = rival.typical_rows()[0];
  const char* const start =
      tally_of(first).texts == 0 ? first.start : holder.typical_rows()[0].start;
  const Tally held = holder.tally_from(start);
  const Tally offered = rival.tally_from(start);
  // One name above rows such as "1,5" heads one column.
  const Row& above = holder.rows[std::max(holder.first_typical, 1UL) - 1];
  const bool one_column = rival.width == 1 && holder.width == 2 && holder.total.texts == 0 &&
                          rival.first_typical == holder.first_typical && holder.first_typical > 0 &&
                          above.cells.size() == 1 && !mentions(above.at(0), {" "});
  const bool decimal_commas = holder.delimiter == ',' && !holder.rows.back().cells[0].quoted() &&
                              input.options.decimal.value_or(one_column ? "comma" : "") == "comma";
  return (decimal_commas && offered.texts <= held.texts) ||
         (offered.texts < held.texts && (offered.texts == 0 || offered.numbers >= held.numbers));
}

}  // namespace

/// Candidates go from the least to the most likely to turn up within a cell.
char guess_delimiter(const Input& input, std::string_view text) {
  const std::string_view top = text.substr(0, 8 * surveyed_bytes);
  std::optional<Survey> best;
  std::optional<char> without_numbers;
  for (const char delimiter : {'\t', ';', '|', ',', blanks}) {
    // Between tabs, a bar is part of a name such as "gi|5|x".
    if (delimiter == blanks
            ? !best && !without_numbers
            : top.find(delimiter) == top.npos || (delimiter == '|' && without_numbers == '\t')) {
      continue;
    }
    Survey survey = survey_with(input, top, delimiter);
    const std::size_t split_rows = std::ranges::count_if(
        survey.typical_rows(), [](const Row& row) { return row.cells.size() > 1; });
    const bool few =
        2 * split_rows < survey.typical_rows().size() && !input.wants_only(Kind::series);
    if (delimiter != blanks && (split_rows == 0 || few)) {
      continue;
    }
    const bool even = survey.rectangular && survey.width > 1;
    // Under a header that only commas split, the other delimiter stands within lists.
    if (best ? delimiter == ',' && even && best->rows[0].cells.size() == 1 &&
                   survey.rows[0].cells.size() == survey.width &&
                   is_list(survey.rows.back().cells.back().raw())
             : survey.has_lists()) {
      return delimiter;
    }
    // Names in quotes, or such as "sp|P1|x", may outnumber the numbers beside them.
    const bool names_aside = even && (survey.rows.back().cells[0].quoted() ||
                                      (without_numbers == '|' && survey.width > 2));
    if (survey.total.numbers == 0) {
      without_numbers = without_numbers.value_or(delimiter);
    } else if (best ? explains_better(survey, *best, input)
                    : delimiter != blanks || names_aside ||
                          survey.total.numbers > survey.total.texts) {
      best = std::move(survey);
    }
  }
  return best ? best->delimiter : without_numbers.value_or(blanks);
}

}  // namespace genielab::io
