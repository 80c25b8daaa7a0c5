// Telling a table's titles and header from its data.
#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/audit/audit.hpp"
#include "io/guesses/guesses.hpp"
#include "io/table/column_list.hpp"
#include "io/text.hpp"

namespace genielab::io {
namespace {

struct TopRows {
  const Input& input;
  const Survey& survey;
  std::span<const ColumnType> types;
  bool ragged;
  std::span<const Row> rows = survey.rows;
  /// The columns up to the last that is not blank.
  std::size_t used = std::max<std::size_t>(used_columns(types), 1);

  /// Of the cells that stand in columns of numbers.
  Tally tally_over_numbers(const Row& row) const {
    Tally tally;
    for (std::size_t column = 0; column < std::min(types.size(), row.cells.size()); ++column) {
      tally.add(types[column] == ColumnType::numbers ? row.at(column) : "");
    }
    return tally;
  }

  /// R's write.table has no name for the column of row names.
  bool names_all_but_first(const Row& row) const {
    if (ragged || row.cells.size() + 1 != used || row.filled() + 1 != used) {
      return false;
    }
    const auto body = survey.typical_rows().subspan(&row == &rows[survey.first_typical] ? 1 : 0);
    const auto no_rise = [](const Row& a, const Row& b) {
      return !is_digits(a.at(0)) || parse_count(a.at(0)) >= parse_count(b.at(0));
    };
    const bool numbered = !body.empty() && std::ranges::adjacent_find(body, no_rise) == body.end();
    // One bare word is far more often a title. pandas counts from 0, and leaves a blank in front.
    const bool counted_rows =
        numbered && (body[0].at(0) == "1" || (body[0].at(0) == "0" && is_blank(*row.start)));
    return row.cells[0].quoted() ? rows.back().cells[0].quoted() || numbered
                                 : used > 2 && (types[0] == ColumnType::text || counted_rows);
  }

  bool has_header_shape(const Row& row) const {
    const bool spans = row.cells.size() >= used && row.filled() <= types.size();
    return ((spans || ragged) && (row.filled() > 1 || used == 1)) || names_all_but_first(row);
  }

  /// Words that do not line up with the columns.
  bool is_title(const Row& row) const {
    const Tally tally = tally_over_numbers(row);
    const bool spans = survey.rectangular && row.filled() == used;
    const bool lines_up = ragged && (used > 1 || types[0] != ColumnType::text)
                              ? row.filled() > 1 && (tally.texts < 2 || tally.numbers == 0 || spans)
                              : has_header_shape(row);
    return !lines_up && is_text(row.at(0)) &&
           (row.filled() == 1 ? has_letter(row.at(0)) : tally.texts > 0);
  }

  bool has_words_over_numbers(const Row& row) const {
    const Tally tally = names_all_but_first(row) ? tally_of(row) : tally_over_numbers(row);
    // A column may be named "true".
    const std::size_t words = tally_of(rows.back()).booleans == 0 ? tally.booleans : 0;
    return has_header_shape(row) && tally.texts > 0 && tally.numbers == words &&
           has_letter({row.start, row.cells.back().raw().end()});
  }

  /// The header or else the first row of data, and the rule that says which it is.
  std::pair<std::size_t, const Rule*> find(bool named_in_comment) const {
    // As in "150,4,setosa,versicolor", which scikit-learn's files start with.
    if (rows.size() > 2 && tally_of(rows[0]).texts > 0 && !input.options.header &&
        parse_count(rows[0].at(0)) == input.line_count - 1 &&
        parse_count(rows[0].at(1)) == used - 1) {
      return {1, &rules::under_counts};
    }
    const std::size_t top =
        std::ranges::find_if_not(rows, [&](const Row& row) { return is_title(row); }) -
        rows.begin();
    if (input.options.header.value_or("yes") != "yes" || top == rows.size()) {
      return {top, &rules::like_the_rest};
    }
    const auto is_data = [&](const Row& row) {
      const Tally tally = tally_over_numbers(row);
      return (ragged || row.cells.size() >= used) &&
             (survey.total.numbers == 0 || (tally.numbers > 0 && tally.texts == 0));
    };
    const std::size_t last = std::find_if(rows.begin(), rows.end() - 1, is_data) - rows.begin();
    for (std::size_t index = 0; index <= last && !named_in_comment; ++index) {
      if (has_header_shape(rows[index]) && has_asked_name(input, rows[index])) {
        return {index, &rules::asked_name};
      }
    }
    for (std::size_t index = last + 1; index-- > 0;) {
      if (has_words_over_numbers(rows[index])) {
        return {index, &rules::words_over_numbers};
      }
    }
    return {top, input.options.header     ? &rules::asked_name
                 : top + 1 == rows.size() ? &rules::like_the_rest
                                          : &rule_by_names(top)};
  }

  /// For a row that differs from the data in its names alone, if at all.
  const Rule& rule_by_names(std::size_t index) const {
    const Row& row = rows[index];
    const std::string_view word = row.at(0);
    const std::string_view below = rows[index + 1].at(0);
    if ((row.cells[0].quoted() || counts_up(row, 0)) && names_all_but_first(row)) {
      return rules::unnamed_corner;
    }
    // Unless it is a row of data whose first value is missing.
    const bool corner = types[0] == ColumnType::text || row.cells.back().quoted() ||
                        (row.at(1) == "0" && counts_up(row, 1)) || below == "0" ||
                        (row.at(1) == below && row.at(used - 1) == rows.back().at(0) && used > 3);
    if (word.empty() && types[0] != ColumnType::blank && !(corner && count_fractions(row) > 0)) {
      return corner ? rules::unnamed_corner : rules::like_the_rest;
    }
    const Tally tally = tally_over_numbers(row);
    // "Boise ID" before numbers may be a place.
    const bool place = mentions(word, {" "}) && tally.numbers > 0 && !is_made_of_nouns(word);
    if ((is_known_name(word) && !is_known_name(below) && !place) ||
        (tally.texts > 0 && types[0] == ColumnType::text && is_made_of_nouns(word)) ||
        (survey.total.numbers == 0 && std::ranges::any_of(row.cells, is_known_name, &Cell::raw))) {
      return rules::known_name;
    }
    // pandas writes `a,b,0` above a stacked frame, whose values have no name.
    const auto recurs = [&](const Row& other) {
      return other.at(0) == word || other.at(1) == word;
    };
    if (row.at(2) == "0" && tally_of(row).texts > 1 && word != row.at(1) &&
        std::ranges::none_of(rows.subspan(index + 1), recurs) &&
        guess_pair_columns(input, survey).likelihood == Likelihood::certain) {
      return rules::words_beside_zero;
    }
    if (tally.texts > tally.numbers || (survey.has_lists() && !has_list(row))) {
      return tally.numbers > 0 ? rules::some_words_over_numbers : rules::words_over_numbers;
    }
    return guess_numeric_header(survey, index);
  }
};

}  // namespace

/// numpy.savetxt puts the header into a comment. Among blanks any remark of the right length would
/// pass for one, so there it counts only if the user asks for it or for columns.
std::vector<std::string> names_in_comment(const Input& input, const Survey& survey) {
  const bool likely = survey.delimiter != blanks || input.chooses_columns();
  const bool sought = input.options.header.value_or(likely ? "comment" : "") == "comment";
  const std::vector<std::string> names =
      split_cells(input, sought ? survey.comment : "", survey.delimiter);
  const bool fits = names.size() == survey.width && std::ranges::none_of(names, is_number);
  return fits ? names : std::vector<std::string>();
}

Layout guess_layout(Input& input, const Survey& survey, bool ragged) {
  if (survey.rows.empty() || (survey.rows.size() == 1 && survey.total.numbers == 0 &&
                              survey.total.texts > 1 && input.options.header != "no")) {
    input.refuse_as_empty();
  }
  // By the majority, so that one bad cell is a fault and not a reason to drop its column.
  std::vector<ColumnType> types(ragged ? survey.columns.size() : survey.width);
  for (std::size_t column = 0; column < types.size(); ++column) {
    const Tally& tally = survey.columns[column];
    const bool in_series = ragged && !survey.rectangular && column > 0;
    types[column] = tally.texts > tally.numbers && !in_series        ? ColumnType::text
                    : tally.numbers + tally.missing > 0 || in_series ? ColumnType::numbers
                                                                     : ColumnType::blank;
  }
  const std::vector<std::string> commented = names_in_comment(input, survey);
  auto [top, rule] = TopRows{input, survey, types, ragged}.find(!commented.empty());
  Layout layout = lay_out(input, survey, types, top, rule->value == "yes", ragged, commented);
  if (top > 0 && rule != &rules::under_counts) {
    input.guess(rules::titles, nullptr, std::to_string(input.line_of(survey.rows[top - 1].start)));
    audit_titles(input, survey, top, rule->value == "yes", types);
  }
  const bool only_text = layout.names.empty() && survey.total.numbers == 0 && !survey.has_lists();
  if (rule->value == "no" && !layout.names.empty()) {
    rule = &rules::names_in_comment;
  } else if (only_text && types.size() > 1 && !are_residues(layout.sample_of(0)) &&
             !are_residues(layout.sample_of(types.size() - 1))) {
    rule = &rules::only_text;
  } else if (layout.names.empty() && types == std::vector{ColumnType::text} &&
             !survey.has_lists() && !guess_first_line(layout.sample_of(0), true).doubt.empty()) {
    rule = &rules::odd_line;
  }
  input.guess(*rule, survey.rows[top].start);
  return layout;
}

}  // namespace genielab::io
