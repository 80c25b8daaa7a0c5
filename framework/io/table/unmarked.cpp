// The way from a text without a signature to its reader. guesses/ chooses at each fork.
#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "io/audit/audit.hpp"
#include "io/formats/readers.hpp"
#include "io/guesses/guesses.hpp"
#include "io/table/named_items.hpp"
#include "io/table/table.hpp"
#include "io/text.hpp"

namespace genielab::io {
namespace {

Survey survey_of(const Input& input) {
  std::string_view text = input.body();
  std::optional<char> delimiter = take_declared_delimiter(text);
  if (input.options.delimiter) {
    delimiter = delimiter_named(*input.options.delimiter);
  }
  return survey_with(input, text, delimiter ? *delimiter : guess_delimiter(input, text));
}

/// Removes the quotes that a spreadsheet has put around each whole row, if it has.
void unquote_rows(Input& input) {
  std::string_view rest = input.body();
  if (input.wants_only(Kind::sequences) || !first_content(rest, "#").starts_with('"')) {
    return;
  }
  const Survey outer = survey_with(input, rest, whole_line);
  if (!std::ranges::all_of(outer.rows, [](const Row& row) { return row.cells[0].quoted(); })) {
    return;
  }
  std::string text(input.text.begin(), rest.begin());
  while (!rest.empty()) {
    const std::string_view line = trim(take_line(rest));
    const bool quoted = line.size() > 1 && line.starts_with('"') && line.ends_with('"');
    text += quoted ? Cell(line.substr(1, line.size() - 2), Cell::Quoting::doubled).text()
                   : std::string(line);
    text += '\n';
  }
  Input trial(input.name, {.skip = input.options.skip});
  trial.text = text;
  if (are_quoted_rows(outer, survey_of(trial))) {
    input.notes.emplace_back("each row in quotes");
    input.rewrite(std::move(text));
  }
}

/// Rankings such as `A B C` may as well be phrases, so they are split only if the user says how.
std::optional<Dataset> read_if_rankings(Input& input, const Survey& survey) {
  const bool by_cells = lists_named_items(survey);
  if (!by_cells && (input.options.delimiter || survey.total.numbers > 0 ||
                    !lists_named_items(survey_with(input, survey.text, '>')))) {
    return std::nullopt;
  }
  input.guess(rules::lines_of_text);
  if (input.options.delimiter) {
    return read_named_items(input, survey);
  }
  input.warn(
      nullptr,
      "the lines look like rankings, but each character counts as an item, separators too; "
      "use {} to split them, or {} to keep them",
      input.flag(&ReadOptions::delimiter, name_of_delimiter(by_cells ? survey.delimiter : '>')),
      input.flag(&ReadOptions::format, "lines"));
  return read_lines(input);
}

/// As the user names it, or a layout of distances that was guessed, or empty.
std::string format_of_rows(Input& input, const Survey& survey) {
  std::string given = input.options.format.value_or("");
  if (!given.empty() && (given != "table" || !input.wants_only(Kind::matrix))) {
    return given;
  }
  const PairColumns pairs = guess_pair_columns(input, survey);
  if (const Rule* const rule = guess_distances(input, survey, pairs)) {
    input.guess(*rule);
    return std::string(rule->value);
  }
  audit_rows(input, survey, pairs);
  return "";
}

}  // namespace

void settle_delimiter(Input& input, const Survey& survey) {
  if (survey.columns.size() > 1) {
    input.notes.push_back(describe_delimiter(survey.delimiter));
  }
  input.guess(rules::best_split, nullptr, name_of_delimiter(survey.delimiter));
  audit_commas(input, survey);
}

Dataset read_unmarked(Input& input) {
  unquote_rows(input);
  const Survey survey = survey_of(input);
  audit_given_delimiter(input, survey);
  const std::string format = format_of_rows(input, survey);
  if (format == "pairs") {
    return {read_pairs(input, survey)};
  }
  if (format == "square") {
    return {read_square(input, survey)};
  }
  if (format.starts_with("condensed")) {
    return {read_condensed(input, survey)};
  }
  if (input.wants(Kind::sequences) && format.empty() && !input.chooses_columns() &&
      input.options.header != "yes") {
    if (std::optional<Dataset> rankings = read_if_rankings(input, survey)) {
      return std::move(*rankings);
    }
  }
  if (input.wants(Kind::sequences) && !is_table(input, survey)) {
    input.guess(rules::lines_of_text);
    audit_lines(input, survey);
    return read_lines(input);
  }
  input.guess(rules::rows_of_cells);
  settle_delimiter(input, survey);
  const RowShape shape = guess_row_shape(input, survey);
  return read_table(input, survey.text, guess_layout(input, survey, shape == RowShape::ragged),
                    shape);
}

}  // namespace genielab::io
