// Whether a text without a signature is a table, a matrix, pairs, rankings or lines.
#include <algorithm>
#include <cstddef>
#include <iterator>
#include <set>
#include <span>
#include <string_view>

#include "io/guesses/guesses.hpp"
#include "io/table/column_list.hpp"
#include "io/table/named_items.hpp"
#include "io/text.hpp"

namespace genielab::io {
namespace {

/// Whether each row has one number more than the last, and ends in the same.
bool is_triangle(std::span<const Row> rows) {
  const auto last = [](const Row& row) {
    return any_number(row.at(std::max(row.filled(), 1UL) - 1));
  };
  const auto breaks_step = [&](const Row& a, const Row& b) {
    return tally_of(b).numbers != tally_of(a).numbers + 1 || last(a) != last(b);
  };
  return rows.size() > 2 && rows.size() <= rows.back().filled() + 1 &&
         std::ranges::adjacent_find(rows.subspan(1), breaks_step) == rows.end();
}

}  // namespace

const Rule* guess_distances(const Input& input, const Survey& survey, const PairColumns& pairs) {
  const std::span<const Row> rows = survey.typical_rows();
  const bool certain = pairs.likelihood == Likelihood::certain;
  const std::size_t listed = count_listed_columns(input);
  if (!input.wants_only(Kind::matrix)) {
    if (!input.wants_anything() || input.options.id_column || input.options.truth_column ||
        listed > 1) {
      return nullptr;
    }
    const Rule* const as_pairs = pairs.numbered ? &rules::numbered_pairs : &rules::named_pairs;
    return certain ? as_pairs : listed == 0 && is_triangle(rows) ? &rules::growing_rows : nullptr;
  }
  // Clustal's square has a number and a name before each row.
  const bool names = survey.width > 2 && !rows.back().at(0).ends_with(':') &&
                     survey.columns[pairs.second].texts > 1 && !pairs.numbered &&
                     survey.columns[pairs.second].numbers == 0;
  const bool tall = survey.rectangular && survey.rows.size() > survey.width + 1 &&
                    (pairs.likelihood == Likelihood::possible ||
                     (survey.width == 3 && is_digits(rows.back().at(1))));
  if (certain || names || tall || listed == 3) {
    return &rules::listed_pairs;
  }
  const bool one_run =
      rows.size() == 1
          ? survey.total.texts == 0 && (rows[0].filled() > 1 || any_number(rows[0].at(0)) != 0.0)
          : std::ranges::all_of(rows, [](const Row& row) { return row.filled() == 1; });
  return one_run ? &rules::one_run : &rules::square_rows;
}

bool lists_named_items(const Survey& survey) {
  const std::span<const Row> rows = rows_of_items(survey);
  std::set<std::string_view> all;
  for (const Row& row : rows) {
    std::set<std::string_view> items;
    std::ranges::transform(row.cells, std::inserter(items, items.end()), &Cell::raw);
    if (tally_of(row).numbers > 0 || items.contains("") || items.size() < row.cells.size()) {
      return false;
    }
    all.merge(items);
  }
  const bool letters = std::ranges::all_of(all, [](auto item) { return item.size() == 1; });
  return rows.size() > 1 && survey.width > 2 &&
         (letters || (survey.rectangular && all.size() == survey.width));
}

bool is_table(const Input& input, const Survey& survey) {
  const std::span<const Row> rows = survey.typical_rows();
  const bool vectors = input.wants(Kind::vectors);
  const bool by_blanks = survey.delimiter == blanks;
  const bool told = input.options.format || input.chooses_columns() || input.options.delimiter;
  if (told || rows.empty()) {
    return told || vectors;  // "#hashtag" is a comment only in a table
  }
  if ((survey.has_lists() && vectors) ||
      std::ranges::all_of(rows, [](const Row& row) { return row.cells[0].quoted(); })) {
    return true;
  }
  const bool has_numbers = std::ranges::any_of(survey.columns, [&](const Tally& column) {
    return 2 * (column.numbers - (by_blanks ? column.booleans : 0) + column.missing) > rows.size();
  });
  const Row& top = survey.rows.front();
  const bool headed =
      top.cells.size() == survey.width &&
      (top.at(0).empty() || std::ranges::any_of(top.cells, is_known_name, &Cell::raw) ||
       (survey.first_typical == 1 && has_numbers));
  // Rows such as `a ACGT`.
  const bool residues = survey.width == 2 && survey.rectangular && survey.rows.size() > 1 &&
                        are_residues(cells_of(std::span(survey.rows).subspan(headed ? 1 : 0), 1));
  if (by_blanks && survey.total.numbers == survey.total.booleans &&
      (survey.first_typical > 1 || (survey.width == 1 && survey.total.texts > 0))) {
    return residues;  // "true" is one word among others
  }
  // Lines of words above a stray number are no guide either way, so count them too.
  const std::size_t texts =
      survey.total.texts + (survey.first_typical > 3 ? survey.first_typical : 0);
  // A small table with one bad row must be refused, and not pass for lines of text.
  const bool tie_is_table = vectors && rows.size() > 1 && tally_of(rows[0]).numbers == survey.width;
  const bool mostly_numbers = survey.total.numbers + (tie_is_table ? 1 : 0) > texts;
  if (survey.width == 1 && (survey.rectangular || !mostly_numbers)) {
    return mostly_numbers && !are_digit_strings(input, survey.first_cells());
  }
  return mostly_numbers || residues ||
         (vectors && has_numbers && survey.first_typical <= rows.size() + 3) ||
         (!by_blanks && (headed || input.has_extension({".csv", ".tsv"}))) ||
         (survey.delimiter == '\t' && survey.rectangular);
}

bool are_quoted_rows(const Survey& outer, const Survey& inner) {
  const bool headed = inner.delimiter != blanks && inner.first_typical == 1 &&
                      inner.rows[0].cells.size() == inner.width;
  // With no header to go by, "1,5" is one number and "Room 101" is a name.
  return inner.width > 1 && inner.total.numbers >= std::max(inner.total.texts, 1U) &&
         (headed ||
          (outer.total.texts > outer.total.numbers && inner.total.numbers > inner.total.texts));
}

RowShape guess_row_shape(const Input& input, const Survey& survey) {
  const bool any_length = input.wants(Kind::series) || input.wants(Kind::sequences);
  if (input.wants(Kind::vectors)) {
    const bool ragged = any_length && !input.wants_anything() && !survey.rectangular;
    return ragged ? RowShape::ragged : RowShape::vectors;
  }
  const bool points = input.wants(Kind::point_sets) &&
                      (!any_length || (survey.rectangular && find_repeat(survey.first_cells())));
  return points ? RowShape::points : any_length ? RowShape::ragged : RowShape::vectors;
}

}  // namespace genielab::io
