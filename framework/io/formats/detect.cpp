#include "io/formats/detect.hpp"

#include <utility>

#include "io/formats/alignment.hpp"
#include "io/formats/doubts.hpp"
#include "io/formats/ids.hpp"
#include "io/formats/matrix.hpp"
#include "io/formats/named_items.hpp"
#include "io/formats/phylip.hpp"
#include "io/formats/sequences.hpp"
#include "io/formats/table.hpp"
#include "io/formats/text_column.hpp"
#include "io/formats/wrapped_table.hpp"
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
bool is_table(Input& input, const Survey& survey) {
  if (input.options.format || input.chooses_columns() || input.options.delimiter) {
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
  if (survey.delimiter == blanks) {
    return false;
  }
  if (has_plain_header(survey) || input.has_extension({".csv", ".tsv"}) ||
      (survey.delimiter == '\t' && survey.rectangular)) {
    return true;
  }
  if (survey.rectangular) {
    input.warn(nullptr,
               "it may be a {} table, but each whole line is taken as an object; choose a column "
               "with {}, or use {}",
               describe_delimiter(survey.delimiter), input.flag(&ReadOptions::columns),
               input.flag(&ReadOptions::format, "lines"));
  }
  return false;
}

RowShape row_shape(const Input& input, const Survey& survey) {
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

/// The formats that show in their first lines; empty for any other.
std::string_view marked_format(const Input& input) {
  if (looks_like_fasta(input.body())) {
    return "fasta";
  }
  if (looks_like_fastq(input.body()) || input.has_extension({".fastq", ".fq"})) {
    return "fastq";
  }
  if (input.has_extension({".fasta", ".fa", ".fna", ".faa"})) {
    return "fasta";
  }
  return input.options.input != "vectors" && looks_like_phylip(input) ? "phylip" : "";
}

Objects read_unmarked_lines(Input& input, const Survey& survey) {
  std::vector<std::string> lines;
  for (const Row& row : survey.rows) {
    std::string_view rest(row.start, survey.text.end());
    lines.emplace_back(trim(take_line(rest)));
  }
  check_text_for_numbers(input, lines, nullptr);
  return read_lines(input);
}

/// Such rows may as well be phrases, so they are split only if the user names the delimiter.
Objects read_items_or_lines(Input& input, const Survey& survey) {
  if (input.options.delimiter) {
    return read_named_items(input, survey);
  }
  std::string delimiter = name_of_delimiter(survey.delimiter);
  if (delimiter.size() == 1 && !input.options.from_config) {
    delimiter = "'" + delimiter + "'";  // for the shell
  }
  input.warn(nullptr,
             "the lines look like rankings, but each character counts as an item, separators too; "
             "use {} to split them, or {} to keep them",
             input.flag(&ReadOptions::delimiter, delimiter),
             input.flag(&ReadOptions::format, "lines"));
  return read_lines(input);
}

/// A table, a matrix or lines. `format` may be empty.
Dataset read_rows(Input& input, std::string_view format) {
  const Survey survey = survey_table(input);
  const bool distances = input.wants_only(Kind::matrix);
  if (format == "condensed" || (format.empty() && distances && looks_condensed(survey))) {
    return {read_condensed(input, survey)};
  }
  if (format == "square" || distances) {
    return {read_square(input, survey)};
  }
  const bool as_table = !format.empty() || input.chooses_columns() || input.options.header == "yes";
  if (input.wants(Kind::sequences) && !as_table) {
    if (lists_named_items(survey)) {
      return {read_items_or_lines(input, survey)};
    }
    if (!input.options.delimiter && survey.total.numbers == 0) {
      if (const Survey chain = survey_with(input, survey.text, '>'); lists_named_items(chain)) {
        return {read_items_or_lines(input, chain)};
      }
    }
  }
  if (input.wants(Kind::sequences) && !is_table(input, survey)) {
    return {read_unmarked_lines(input, survey)};
  }
  return read_table(input, survey, row_shape(input, survey));
}

}  // namespace

Dataset read_any_text(Input& input) {
  const std::string_view format =
      input.options.format ? std::string_view(*input.options.format) : marked_format(input);
  if (format == "fasta") {
    return {read_fasta(input)};
  }
  if (format == "fastq") {
    return {read_fastq(input)};
  }
  if (format == "phylip") {
    return {read_phylip(input)};
  }
  if (format == "lines") {
    return {read_lines(input)};
  }
  if (std::optional<Objects> aligned = format.empty() ? read_alignment(input) : std::nullopt) {
    return {std::move(*aligned)};
  }
  const std::optional<std::string> unwrapped = unwrap_table(input);
  if (!unwrapped) {
    return read_rows(input, format);
  }
  const std::string_view original = std::exchange(input.text, *unwrapped);
  Dataset dataset = read_rows(input, format);
  input.text = original;
  return dataset;
}

}  // namespace genielab::io
