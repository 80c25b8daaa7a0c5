#include "io/formats/survey.hpp"

#include <map>
#include <optional>

#include "io/text.hpp"

namespace genielab::io {
namespace {

/// A survey stops at the first of these that it reaches, but takes a few rows however long.
constexpr std::size_t surveyed_rows = 1000;
constexpr std::size_t surveyed_bytes = std::size_t{128} << 10;
constexpr std::size_t fewest_surveyed_rows = 5;

/// Of equally common widths, the one that comes first.
std::size_t commonest_width(std::span<const Row> rows) {
  std::map<std::size_t, std::size_t> counts;
  for (const Row& row : rows) {
    ++counts[row.cells.size()];
  }
  std::size_t width = 0;
  for (const Row& row : rows) {
    width = counts[row.cells.size()] > counts[width] ? row.cells.size() : width;
  }
  return width;
}

/// Half of them, or any where rows of one number are no surprise.
bool splits_enough_rows(const Survey& survey, const Input& input) {
  const std::span<const Row> rows = survey.typical_rows();
  const std::size_t split_rows =
      std::count_if(rows.begin(), rows.end(), [](const Row& row) { return row.cells.size() > 1; });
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

/// Whether most rows keep that character within a cell of unquoted text.
bool leaves_in_text(const Survey& survey, char delimiter) {
  const auto keeps_it = [&](const Cell& cell) {
    return !cell.quoted() && cell.raw().find(delimiter) != std::string_view::npos &&
           content_of(cell.raw()) == Content::text;
  };
  const std::span<const Row> rows = survey.typical_rows();
  const std::size_t count = std::count_if(rows.begin(), rows.end(), [&](const Row& row) {
    return std::any_of(row.cells.begin(), row.cells.end(), keeps_it);
  });
  return 2 * count >= rows.size();
}

/// Whether some cell opens a quote that does not close at its end.
bool breaks_quotes(const Survey& survey) {
  const std::span<const Row> rows = survey.typical_rows();
  return std::any_of(rows.begin(), rows.end(), [](const Row& row) {
    return std::any_of(row.cells.begin(), row.cells.end(), [](const Cell& cell) {
      return !cell.quoted() && cell.raw().starts_with('"');
    });
  });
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
  if (leaves_in_text(rival, holder.delimiter)) {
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
    if (survey.total.numbers == 0) {
      best_without_numbers = best_without_numbers.value_or(delimiter);
    } else if (best ? explains_better(survey, *best, input)
                    : delimiter != blanks || survey.total.numbers > survey.total.texts) {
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

void Tally::add(std::string_view cell) {
  const Content content = content_of(cell);
  numbers += content == Content::number ? 1 : 0;
  texts += content == Content::text ? 1 : 0;
  missing += content == Content::missing ? 1 : 0;
  booleans += parse_boolean(cell).has_value() ? 1 : 0;
}

Tally tally_of(const Row& row) {
  Tally tally;
  for (const Cell& cell : row.cells) {
    tally.add(cell.raw());
  }
  return tally;
}

std::vector<std::string> Survey::first_cells() const {
  std::vector<std::string> cells;
  for (const Row& row : typical_rows()) {
    cells.emplace_back(row.at(0));
  }
  return cells;
}

Survey survey_with(const Input& input, std::string_view text, char delimiter) {
  Survey survey{delimiter, text};
  std::vector<Row>& rows = survey.rows;
  RowReader reader(input, text, delimiter);
  for (Row row; rows.size() < surveyed_rows && reader.next(row);) {
    rows.push_back(std::move(row));
    row = {};
    const std::size_t bytes = rows.back().start - rows.front().start;
    if (rows.size() >= fewest_surveyed_rows && bytes > surveyed_bytes) {
      break;
    }
  }
  const auto numeric = std::find_if(rows.begin(), rows.end(),
                                    [](const Row& row) { return tally_of(row).numbers > 0; });
  survey.first_typical = numeric == rows.end() ? 0 : numeric - rows.begin();
  survey.width = commonest_width(survey.typical_rows());
  for (const Row& row : survey.typical_rows()) {
    survey.rectangular = survey.rectangular && row.cells.size() == survey.width;
    survey.columns.resize(std::max(survey.columns.size(), row.cells.size()));
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      survey.columns[column].add(row.at(column));
    }
  }
  for (const Tally& column : survey.columns) {
    survey.total.numbers += column.numbers;
    survey.total.texts += column.texts;
    survey.total.booleans += column.booleans;
  }
  return survey;
}

std::optional<char> take_declared_delimiter(std::string_view& text) {
  std::string_view rest = text;
  const std::string_view first = take_line(rest);
  if (first.size() != 5 || !first.starts_with("sep=")) {
    return std::nullopt;
  }
  text = rest;
  return first.back();
}

Survey survey_table(const Input& input) {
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

void note_delimiter(Input& input, const Survey& survey) {
  if (survey.columns.size() > 1) {
    input.notes.push_back(describe_delimiter(survey.delimiter));
  }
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
