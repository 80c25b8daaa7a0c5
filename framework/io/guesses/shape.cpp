// Whether a text without a signature is a table, a matrix, pairs or lines.
#include <functional>
#include <utility>

#include "io/audit/audit.hpp"
#include "io/formats/readers.hpp"
#include "io/formats/sequences.hpp"
#include "io/guesses/guesses.hpp"
#include "io/guesses/names.hpp"
#include "io/guesses/rules.hpp"
#include "io/table/named_items.hpp"
#include "io/table/table.hpp"
#include "io/text.hpp"

namespace genielab::io {
namespace {

bool has_column_of_numbers(const Survey& survey) {
  return std::any_of(survey.columns.begin(), survey.columns.end(), [&](const Tally& column) {
    const std::size_t words = survey.delimiter == blanks ? column.booleans : 0;
    return 2 * (column.numbers - words + column.missing) > survey.typical_rows().size();
  });
}

/// Whether the top row reads as names of columns, and not as one more line of text.
bool has_plain_header(const Survey& survey) {
  const Row& top = survey.rows.front();
  const auto is_known = [](const Cell& cell) {
    return is_id_name(cell.raw()) || is_sequence_name(cell.raw());
  };
  return top.cells.size() == survey.width &&
         (std::any_of(top.cells.begin(), top.cells.end(), is_known) ||
          (survey.first_typical == 1 && has_column_of_numbers(survey)));
}

/// Rows such as `a ACGT`, under a header or none.
bool has_names_beside_residues(const Survey& survey) {
  if (survey.width != 2 || !survey.rectangular || survey.rows.size() < 2) {
    return false;
  }
  const Row& top = survey.rows.front();
  const bool headed = has_plain_header(survey) || is_one_of(top.at(0), {"name"});
  std::vector<std::string> cells;
  for (const Row& row : std::span(survey.rows).subspan(headed ? 1 : 0)) {
    cells.emplace_back(row.at(1));
  }
  return are_residues(cells);
}

/// For a metric that takes sequences, or none: whether the lines are rows of cells.
bool is_table(const Input& input, const Survey& survey) {
  if (input.options.format || input.chooses_columns() || input.options.delimiter ||
      (survey.has_lists() && input.wants(Kind::vectors))) {
    return true;
  }
  const std::span<const Row> rows = survey.typical_rows();
  if (rows.empty()) {
    return input.wants(Kind::vectors);  // "#hashtag" is a comment only in a table
  }
  if (std::all_of(rows.begin(), rows.end(), [](const Row& row) { return row.cells[0].quoted(); })) {
    return true;
  }
  if (survey.delimiter == blanks && survey.total.numbers == survey.total.booleans &&
      (survey.first_typical > 1 || (survey.width == 1 && survey.total.texts > 0))) {
    return has_names_beside_residues(survey);  // "true" is one word among others
  }
  // Lines of words above a stray number are no guide either way, so count them too.
  const std::size_t texts =
      survey.total.texts + (survey.first_typical > 3 ? survey.first_typical : 0);
  // A small table with one bad row must be refused, and not pass for lines of text.
  const bool tie_is_table =
      input.wants(Kind::vectors) && rows.size() > 1 && tally_of(rows[0]).numbers == survey.width;
  const bool mostly_numbers = survey.total.numbers + (tie_is_table ? 1 : 0) > texts;
  if (survey.width == 1 && (survey.rectangular || !mostly_numbers)) {
    return mostly_numbers && !are_digit_strings(input, survey.first_cells());
  }
  const bool numeric_column =
      has_column_of_numbers(survey) && survey.first_typical <= rows.size() + 3;
  if (mostly_numbers || (numeric_column && input.wants(Kind::vectors)) ||
      has_names_beside_residues(survey)) {
    return true;
  }
  return survey.delimiter != blanks &&
         (has_plain_header(survey) || input.has_extension({".csv", ".tsv"}) ||
          (survey.delimiter == '\t' && survey.rectangular));
}

/// Whether each row has one number more than the last, or one fewer, around a constant diagonal.
bool is_triangle(const Survey& survey) {
  const std::span<const Row> rows = survey.typical_rows();
  const auto is_step = [](const Row& a, const Row& b) {
    const std::size_t size = tally_of(a).numbers;
    const auto last = [](const Row& row) {
      return any_number(row.at(std::max(row.filled(), 1UL) - 1));
    };
    return tally_of(b).numbers == size + 1 && last(a) == last(b);
  };
  return rows.size() > 2 && rows.size() <= rows.back().filled() + 1 &&
         std::ranges::adjacent_find(rows.subspan(1), std::not_fn(is_step)) == rows.end();
}

bool is_one_run(const Survey& survey) {
  const std::span<const Row> rows = survey.typical_rows();
  if (rows.size() == 1) {
    return survey.total.texts == 0 && (rows[0].filled() > 1 || any_number(rows[0].at(0)) != 0.0);
  }
  return std::ranges::all_of(rows, [](const Row& row) { return row.filled() == 1; });
}

/// Distances, if they are wanted or the rows can be nothing else.
const Rule* rule_for_distances(Input& input, const Survey& survey) {
  const PairColumns pairs = guess_pair_columns(input, survey);
  std::size_t listed = 0;  // a range counts as several
  for (const std::string& item : split_cells(input, input.options.columns.value_or(""), ',')) {
    listed += !has_letter(item) && !is_digits(item) ? 2 : 1;
  }
  if (input.wants_only(Kind::matrix)) {
    // No square has three columns and five rows. Clustal's has a number and a name before each row.
    const bool no_square = survey.width == 3 && survey.rectangular && survey.rows.size() > 4;
    const bool numbered_square = !survey.rows.empty() && survey.rows.back().at(0).ends_with(':');
    const bool names = pairs.numbered ? no_square && is_digits(survey.rows.back().at(1))
                                      : survey.width > 2 && !numbered_square &&
                                            survey.columns[pairs.second].texts > 1 &&
                                            survey.columns[pairs.second].numbers == 0;
    if (names || listed == 3 || pairs.likelihood == PairColumns::certain) {
      return &rules::named_pairs;
    }
    return is_one_run(survey) ? &rules::one_run : &rules::square_rows;
  }
  const bool open =
      input.wants_anything() && !input.options.id_column && !input.options.truth_column;
  if (pairs.likelihood == PairColumns::certain && open && listed <= 1) {
    return pairs.numbered ? &rules::numbered_pairs : &rules::named_pairs;
  }
  if (pairs.likelihood != PairColumns::unlikely && listed <= 1) {
    input.warn(nullptr,
               "columns {} and {} may name pairs of objects, yet each row is taken as one object; "
               "settle it with {} or {}",
               pairs.first + 1, pairs.second + 1, input.flag(&ReadOptions::format, "pairs"),
               input.flag(&ReadOptions::format, "table"));
  }
  return open && listed == 0 && is_triangle(survey) ? &rules::growing_rows : nullptr;
}

/// Rankings such as `A B C` may as well be phrases, so they are split only if the user says how.
std::optional<Dataset> read_if_rankings(Input& input, const Survey& survey) {
  const bool chained = !lists_named_items(survey) && !input.options.delimiter &&
                       survey.total.numbers == 0 &&
                       lists_named_items(survey_with(input, survey.text, '>'));
  if (!chained && !lists_named_items(survey)) {
    return std::nullopt;
  }
  input.guess(rules::lines_of_text);
  if (input.options.delimiter) {
    return Dataset{read_named_items(input, survey)};
  }
  input.warn(
      nullptr,
      "the lines look like rankings, but each character counts as an item, separators too; "
      "use {} to split them, or {} to keep them",
      input.flag(&ReadOptions::delimiter, name_of_delimiter(chained ? '>' : survey.delimiter)),
      input.flag(&ReadOptions::format, "lines"));
  return read_lines(input);
}

Dataset read_rows(Input& input) {
  const Survey survey = guess_survey(input);
  const bool open = !input.options.format;
  std::string format = input.options.format.value_or("");
  if (open || (format == "table" && input.wants_only(Kind::matrix))) {
    if (const Rule* rule = rule_for_distances(input, survey)) {
      input.guess(*rule);
      format = rule->value;
    }
  }
  if (format == "pairs") {
    return {read_pairs(input, survey)};
  }
  if (format == "square") {
    return {read_square(input, survey)};
  }
  if (format.starts_with("condensed")) {
    return {read_condensed(input, survey)};
  }
  if (input.wants(Kind::sequences) && open && !input.chooses_columns() &&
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

/// The text without the quotes that a spreadsheet has put around each whole row, if it has.
std::optional<std::string> without_row_quotes(const Input& input) {
  std::string_view rest = input.body();
  if (input.wants_only(Kind::sequences) || !first_content(rest, "#").starts_with('"')) {
    return std::nullopt;
  }
  const Survey outer = survey_with(input, rest, whole_line);
  if (!std::ranges::all_of(outer.rows, [](const Row& row) { return row.cells[0].quoted(); })) {
    return std::nullopt;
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
  const Survey inner = guess_survey(trial);
  const bool headed = inner.delimiter != blanks && inner.first_typical == 1 &&
                      inner.rows[0].cells.size() == inner.width;
  // With no header to go by, "1,5" is one number and "Room 101" is a name.
  const bool rows = inner.width > 1 && inner.total.numbers >= std::max(inner.total.texts, 1U) &&
                    (headed || (outer.total.texts > outer.total.numbers &&
                                inner.total.numbers > inner.total.texts));
  return rows ? std::optional(std::move(text)) : std::nullopt;
}

}  // namespace

RowShape guess_row_shape(const Input& input, const Survey& survey) {
  const bool any_length = input.wants(Kind::series) || input.wants(Kind::sequences);
  if (input.wants(Kind::vectors)) {
    return any_length && !input.wants_anything() && !survey.rectangular ? RowShape::ragged
                                                                        : RowShape::vectors;
  }
  if (input.wants(Kind::point_sets) &&
      (!any_length || (survey.rectangular && find_repeat(survey.first_cells())))) {
    return RowShape::points;
  }
  return any_length ? RowShape::ragged : RowShape::vectors;
}

Dataset read_unmarked(Input& input) {
  if (std::optional<std::string> unquoted = without_row_quotes(input)) {
    input.notes.emplace_back("each row in quotes");
    input.rewrite(std::move(*unquoted));
  }
  return read_rows(input);
}

}  // namespace genielab::io
