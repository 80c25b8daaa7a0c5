#include "data/formats/detect.hpp"

#include "data/formats/ids.hpp"
#include "data/formats/matrix.hpp"
#include "data/formats/phylip.hpp"
#include "data/formats/sequences.hpp"
#include "data/formats/table.hpp"
#include "data/formats/text_column.hpp"
#include "data/text.hpp"

namespace genielab::data {
namespace {

bool has_column_of_numbers(const Survey& survey) {
  return std::any_of(survey.columns.begin(), survey.columns.end(), [&](const Tally& column) {
    return 2 * (column.numbers + column.missing) > survey.typical_rows().size();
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

/// For a metric that takes sequences, or none: whether the lines are rows of cells.
bool is_table(Input& input, const Survey& survey) {
  const ReadOptions& options = input.options;
  if (options.format || options.columns || options.id_column || options.truth_column ||
      options.delimiter) {
    return true;
  }
  const std::span<const Row> rows = survey.typical_rows();
  if (rows.empty()) {
    return input.wants(Kind::vectors);  // "#hashtag" is a comment only in a table
  }
  if (std::all_of(rows.begin(), rows.end(), [](const Row& row) { return row.cells[0].quoted(); })) {
    return true;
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
  if (mostly_numbers || (numeric_column && input.wants(Kind::vectors))) {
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
  const Survey survey = survey_table(input);
  const bool distances = input.wants_only(Kind::matrix);
  if (format == "condensed" || (format.empty() && distances && looks_condensed(survey))) {
    return {read_condensed(input, survey)};
  }
  if (format == "square" || distances) {
    return {read_square(input, survey)};
  }
  if (input.wants(Kind::sequences) && !is_table(input, survey)) {
    return {read_lines(input)};
  }
  return read_table(input, survey, row_shape(input, survey));
}

}  // namespace genielab::data
