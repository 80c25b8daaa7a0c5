// What separates the cells of a table.
#include "io/guesses/guesses.hpp"
#include "io/guesses/rules.hpp"
#include "io/text.hpp"

namespace genielab::io {
namespace {

/// Half of them, or any where rows of one number are no surprise.
bool splits_enough_rows(const Survey& survey, const Input& input) {
  const std::span<const Row> rows = survey.typical_rows();
  const std::size_t split_rows =
      std::ranges::count_if(rows, [](const Row& row) { return row.cells.size() > 1; });
  return split_rows > 0 && (2 * split_rows >= rows.size() || input.wants_only(Kind::series));
}

Tally tally_from(const Survey& survey, const char* start) {
  Tally tally;
  for (const Row& row : survey.rows) {
    for (std::size_t column = 0; row.start >= start && column < row.cells.size(); ++column) {
      tally.add(row.at(column));
    }
  }
  return tally;
}

/// How many typical rows have such a cell without quotes.
template <class Test>
std::size_t rows_with(const Survey& survey, Test holds) {
  return std::ranges::count_if(survey.typical_rows(), [&](const Row& row) {
    return std::ranges::any_of(
        row.cells, [&](const Cell& cell) { return !cell.quoted() && holds(cell.raw()); });
  });
}

bool breaks_quotes(const Survey& survey) {
  return rows_with(survey, [](std::string_view cell) { return cell.starts_with('"'); }) > 0;
}

/// One name above rows such as "1,5" heads one column.
bool has_one_name_over_pairs(const Survey& by_comma) {
  if (by_comma.width != 2 || by_comma.first_typical == 0) {
    return false;
  }
  const Row& above = by_comma.rows[by_comma.first_typical - 1];
  return above.cells.size() == 1 && above.at(0).find(' ') == std::string_view::npos &&
         by_comma.total.texts == 0;
}

/// Whether a delimiter of lower rank explains the file better, as blanks do in "1,5 2,5".
bool explains_better(const Survey& rival, const Survey& holder, const Input& input) {
  if (breaks_quotes(holder) != breaks_quotes(rival) && rival.rectangular && rival.width > 1) {
    return breaks_quotes(holder);
  }
  const auto keeps_delimiter = [&](std::string_view cell) {
    return cell.find(holder.delimiter) != cell.npos && content_of(cell) == Content::text;
  };
  if (2 * rows_with(rival, keeps_delimiter) >= rival.typical_rows().size()) {
    return false;
  }
  const Row& rivals_first = rival.typical_rows().front();
  const char* const start =
      tally_of(rivals_first).texts == 0 ? rivals_first.start : holder.typical_rows().front().start;
  const Tally held = tally_from(holder, start);
  const Tally offered = tally_from(rival, start);
  if (holder.delimiter == ',' && offered.texts <= held.texts &&
      !holder.rows.back().cells[0].quoted()) {
    const bool one_column = rival.width == 1 && rival.first_typical == holder.first_typical &&
                            has_one_name_over_pairs(holder);
    if (input.options.decimal == "comma" || (one_column && !input.options.decimal)) {
      return true;
    }
  }
  return offered.texts < held.texts && (offered.texts == 0 || offered.numbers >= held.numbers);
}

/// Candidates go from the least to the most likely to turn up within a cell.
char best_delimiter(const Input& input, std::string_view text) {
  const std::string_view top = text.substr(0, 8 * surveyed_bytes);
  std::optional<Survey> best;
  std::optional<char> best_without_numbers;
  for (const char delimiter : {'\t', ';', '|', ',', blanks}) {
    if (delimiter != blanks && top.find(delimiter) == std::string_view::npos) {
      continue;
    }
    if (delimiter == blanks && !best && !best_without_numbers) {
      break;
    }
    Survey survey = survey_with(input, top, delimiter);
    if (delimiter != blanks && !splits_enough_rows(survey, input)) {
      continue;
    }
    // Under a header that only commas split, the other delimiter stands within cells.
    const bool headed = delimiter == ',' && best && best->rows[0].cells.size() == 1 &&
                        survey.rectangular && survey.width > 1 &&
                        survey.rows[0].cells.size() == survey.width &&
                        is_list(survey.rows.back().cells.back().raw());
    if (headed || (!best && survey.has_lists())) {
      return delimiter;
    }
    // Names in quotes, or such as "sp|P1|x", may outnumber the numbers beside them.
    const bool names_aside =
        survey.total.numbers > 0 && survey.rectangular && survey.width > 1 &&
        (survey.rows.back().cells[0].quoted() || (best_without_numbers == '|' && survey.width > 2));
    if (survey.total.numbers == 0) {
      best_without_numbers = best_without_numbers.value_or(delimiter);
    } else if (best ? explains_better(survey, *best, input)
                    : delimiter != blanks || names_aside ||
                          survey.total.numbers > survey.total.texts) {
      best = std::move(survey);
    }
  }
  return best ? best->delimiter : best_without_numbers.value_or(blanks);
}

/// Whether every row is like "12,5", with no header to say that these are two numbers.
bool is_bare_pairs(const Survey& survey) {
  const bool headed =
      survey.first_typical > 0 && survey.rows[survey.first_typical - 1].cells.size() > 1;
  const std::span<const Row> rows = survey.typical_rows();
  return survey.delimiter == ',' && !headed && !rows.empty() &&
         std::all_of(rows.begin(), rows.end(), [](const Row& row) {
           const std::string_view first = row.at(0);
           return row.cells.size() == 2 &&
                  is_digits(first.substr(first.starts_with('-') ? 1 : 0)) && is_digits(row.at(1)) &&
                  row.at(1).begin() == first.end() + 1;
         });
}

void check_given_delimiter(const Input& input, const Survey& survey) {
  if (survey.rows.empty() || (survey.width > 1 && survey.total.numbers > 0)) {
    return;
  }
  const Survey rival = survey_with(input, survey.text, best_delimiter(input, survey.text));
  if (rival.delimiter == survey.delimiter || rival.width <= survey.width ||
      rival.total.numbers < std::max(rival.total.texts, 1U)) {
    return;
  }
  // Rows such as "3,4" pass for one number each, so only their header gives them away.
  const bool headed =
      tally_of(survey.rows[0]).texts > 0 && rival.rows[0].cells.size() == rival.width;
  if (headed || survey.total.texts > 0) {
    input.refuse(rival.typical_rows().front().start,
                 "the numbers seem to be {}; leave out {}, or use {} to cluster text",
                 describe_delimiter(rival.delimiter), input.flag(&ReadOptions::delimiter),
                 input.flag(&ReadOptions::input, "sequences"));
  }
}

}  // namespace

Survey guess_survey(const Input& input) {
  std::string_view text = input.body();
  std::optional<char> delimiter = take_declared_delimiter(text);
  if (input.options.delimiter) {
    delimiter = delimiter_named(*input.options.delimiter);
  }
  Survey survey = survey_with(input, text, delimiter ? *delimiter : best_delimiter(input, text));
  if (input.options.delimiter && input.wants(Kind::vectors)) {
    check_given_delimiter(input, survey);
  }
  return survey;
}

void settle_delimiter(Input& input, const Survey& survey) {
  if (survey.columns.size() > 1) {
    input.notes.push_back(describe_delimiter(survey.delimiter));
  }
  input.guess(rules::best_split, nullptr, name_of_delimiter(survey.delimiter));
  if (input.options.delimiter || input.options.decimal || !is_bare_pairs(survey)) {
    return;
  }
  const std::string decimal_flag = input.flag(&ReadOptions::decimal, "comma");
  for (const Row& row : survey.typical_rows()) {
    if (row.at(1).size() > 1 && row.at(1).starts_with('0')) {
      input.refuse(row.start, "{},{} may be one number or two; use {} or {}", row.at(0), row.at(1),
                   decimal_flag, input.flag(&ReadOptions::delimiter, "comma"));
    }
  }
  input.notes.back() += fmt::format(" (if the commas are decimal marks, use {})", decimal_flag);
}

}  // namespace genielab::io
