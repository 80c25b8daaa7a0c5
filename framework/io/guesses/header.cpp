// Telling a table's titles and header from its data.
#include "io/guesses/guesses.hpp"
#include "io/guesses/names.hpp"
#include "io/guesses/rules.hpp"
#include "io/text.hpp"

namespace genielab::io {
namespace {

/// A row of the survey, and the rule that makes it the header or the first row of data.
struct Top {
  std::size_t row;
  const Rule* rule;
};

class TopFinder {
 public:
  TopFinder(const Input& input, const Survey& survey, std::span<const ColumnType> types,
            bool ragged)
      : input_(input), survey_(survey), rows_(survey.rows), types_(types), ragged_(ragged) {
    while (used_ > 1 && types[used_ - 1] == ColumnType::blank) {
      --used_;
    }
  }

  Top find() const {
    const std::size_t after_titles =
        std::ranges::find_if_not(rows_, [&](const Row& row) { return is_title(row); }) -
        rows_.begin();
    if (input_.options.header == "no" || after_titles == rows_.size()) {
      return {after_titles, &rules::like_the_rest};
    }
    const std::size_t candidates = count_candidates();
    for (std::size_t index = 0; index < candidates; ++index) {
      if (has_header_shape(rows_[index]) && has_asked_name(rows_[index])) {
        return {index, &rules::asked_name};
      }
    }
    for (std::size_t index = candidates; index-- > 0;) {
      if (has_header_shape(rows_[index]) && has_words_over_numbers(rows_[index])) {
        return {index, &rules::words_over_numbers};
      }
    }
    return {after_titles,
            input_.options.header ? &rules::asked_name : &rule_by_names(after_titles)};
  }

 private:
  /// Of the cells that stand in columns of numbers.
  Tally tally_over_numbers(const Row& row) const {
    Tally tally;
    for (std::size_t column = 0; column < std::min(types_.size(), row.cells.size()); ++column) {
      tally.add(types_[column] == ColumnType::numbers ? row.at(column) : "");
    }
    return tally;
  }

  /// R's write.table has no name for the column of row names.
  bool names_all_but_first(const Row& row) const {
    if (ragged_ || row.cells.size() + 1 != used_ || row.filled() + 1 != used_) {
      return false;
    }
    const std::span<const Row> body =
        survey_.typical_rows().subspan(&row == &rows_[survey_.first_typical] ? 1 : 0);
    const auto no_rise = [](const Row& a, const Row& b) {
      return !is_digits(a.at(0)) || parse_count(a.at(0)) >= parse_count(b.at(0));
    };
    const bool numbered = !body.empty() && std::ranges::adjacent_find(body, no_rise) == body.end();
    if (row.cells[0].quoted()) {
      return rows_.back().cells[0].quoted() || numbered;
    }
    // One bare word is far more often a title. pandas counts from 0, and leaves a blank in front.
    const bool counted_rows =
        numbered && (body[0].at(0) == "1" || (body[0].at(0) == "0" && is_blank(*row.start)));
    return used_ > 2 && (types_[0] == ColumnType::text || counted_rows);
  }

  bool has_header_shape(const Row& row) const {
    const bool spans = row.cells.size() >= used_ && row.filled() <= types_.size();
    return ((spans || ragged_) && (row.filled() > 1 || used_ == 1)) || names_all_but_first(row);
  }

  /// Words that do not line up with the columns.
  bool is_title(const Row& row) const {
    const Tally tally = tally_over_numbers(row);
    const bool series = ragged_ && (used_ > 1 || types_[0] != ColumnType::text);
    if (series ? row.filled() > 1 && (tally.texts < 2 || tally.numbers == 0 || spans_all(row))
               : has_header_shape(row)) {
      return false;
    }
    return content_of(row.at(0)) == Content::text &&
           (row.filled() == 1 ? has_letter(row.at(0)) : tally.texts > 0);
  }

  bool spans_all(const Row& row) const { return survey_.rectangular && row.filled() == used_; }

  /// The rows up to the first that is plainly data.
  std::size_t count_candidates() const {
    const auto found = std::ranges::find_if(rows_, [&](const Row& row) {
      const Tally tally = tally_over_numbers(row);
      return (ragged_ || row.cells.size() >= used_) &&
             (survey_.total.numbers == 0 || (tally.numbers > 0 && tally.texts == 0));
    });
    return std::min<std::size_t>(found - rows_.begin() + 1, rows_.size());
  }

  bool has_asked_name(const Row& row) const {
    std::vector<std::string> asked = split_cells(input_, input_.options.columns.value_or(""), ',');
    asked.push_back(input_.options.id_column.value_or(""));
    asked.push_back(input_.options.truth_column.value_or(""));
    return std::ranges::any_of(row.cells, [&](const Cell& cell) {
      return has_letter(cell.raw()) && std::ranges::count(asked, cell.text()) > 0;
    });
  }

  bool has_words_over_numbers(const Row& row) const {
    const Tally tally = names_all_but_first(row) ? tally_of(row) : tally_over_numbers(row);
    // A column may be named "true".
    const std::size_t words = tally_of(rows_.back()).booleans == 0 ? tally.booleans : 0;
    return tally.texts > 0 && tally.numbers == words &&
           has_letter({row.start, row.cells.back().raw().end()});
  }

  /// For a row that differs from the data in its names alone, if at all.
  const Rule& rule_by_names(std::size_t index) const {
    if (index + 1 == rows_.size()) {
      return rules::like_the_rest;
    }
    const Row& row = rows_[index];
    const Row& next = rows_[index + 1];
    if ((row.cells[0].quoted() || counts_up(row, 0)) && names_all_but_first(row)) {
      return rules::unnamed_corner;
    }
    if (row.at(0).empty() && types_[0] != ColumnType::blank) {
      // Unless it is a row of data whose first value is missing.
      const bool corner = types_[0] == ColumnType::text || row.cells.back().quoted() ||
                          (row.at(1) == "0" && counts_up(row, 1)) || next.at(0) == "0";
      if (!corner || !has_fraction(row)) {
        return corner ? rules::unnamed_corner : rules::like_the_rest;
      }
    }
    const auto is_known = [](const Cell& cell) {
      return !cell.empty() && (is_id_name(cell.raw()) || is_sequence_name(cell.raw()));
    };
    const Tally tally = tally_over_numbers(row);
    // "Boise ID" before numbers may be a place.
    const bool place = row.at(0).find(' ') != std::string_view::npos && tally.numbers > 0 &&
                       !is_made_of_nouns(row.at(0));
    if ((is_known(row.cells[0]) && !is_known(next.cells[0]) && !place) ||
        is_one_of(row.at(0), {"name", "names", "id", "level_0"}) ||
        (tally.texts > 0 && types_[0] == ColumnType::text && is_made_of_nouns(row.at(0))) ||
        (survey_.total.numbers == 0 && std::ranges::any_of(row.cells, is_known))) {
      return rules::known_name;
    }
    // pandas writes `a,b,0` above a stacked frame, whose values have no name.
    const auto recurs = [&](const Row& other) {
      return other.at(0) == row.at(0) || other.at(1) == row.at(0);
    };
    if (row.at(2) == "0" && tally_of(row).texts > 1 && row.at(0) != row.at(1) &&
        std::ranges::none_of(rows_.subspan(index + 1), recurs) &&
        guess_pair_columns(input_, survey_).likelihood == PairColumns::certain) {
      return rules::words_beside_zero;
    }
    if (tally.texts > tally.numbers || (survey_.has_lists() && !has_list(row))) {
      return tally.numbers > 0 ? rules::some_words_over_numbers : rules::words_over_numbers;
    }
    return guess_numeric_header(survey_, index);
  }

  static bool has_list(const Row& row) {
    return std::ranges::any_of(row.cells,
                               [](const Cell& cell) { return cell.raw().ends_with(']'); });
  }

  const Input& input_;
  const Survey& survey_;
  std::span<const Row> rows_;
  std::span<const ColumnType> types_;
  bool ragged_;
  /// The columns up to the last that is not blank.
  std::size_t used_ = types_.size();
};

/// By the majority, so that one bad cell is a fault and not a reason to drop its column.
std::vector<ColumnType> types_in(const Survey& survey, bool ragged) {
  std::vector<ColumnType> types(ragged ? survey.columns.size() : survey.width);
  for (std::size_t column = 0; column < types.size(); ++column) {
    const Tally& tally = survey.columns[column];
    const bool within_series = ragged && !survey.rectangular && column > 0;
    if (tally.texts > tally.numbers && !within_series) {
      types[column] = ColumnType::text;
    } else if (tally.numbers + tally.missing > 0 || within_series) {
      types[column] = ColumnType::numbers;
    }
  }
  return types;
}

/// numpy.savetxt puts the header into a comment. Among blanks any remark of the right length would
/// pass for one, so there it counts only if the user asks for columns.
std::vector<std::string> names_in_comment(const Input& input, const Survey& survey,
                                          std::size_t width) {
  RowReader reader(input, survey.text, survey.delimiter);
  if (Row first; (survey.delimiter == blanks && !input.chooses_columns()) ||
                 input.options.header == "no" || !reader.next(first) || reader.comments().empty()) {
    return {};
  }
  std::vector<std::string> names = split_cells(input, reader.comments().back(), survey.delimiter);
  const bool fits = names.size() == width && std::ranges::none_of(names, is_number);
  return fits ? names : std::vector<std::string>();
}

/// A skipped row with several cells may be a header that does not fit, or damaged data.
void skip_titles(Input& input, const Survey& survey, std::size_t titles, bool headed,
                 std::span<const ColumnType> types) {
  const Row& last = survey.rows[titles - 1];
  const Row& next = survey.rows[titles];
  const std::string lines = std::to_string(input.line_of(last.start));
  const std::string skip = input.flag(&ReadOptions::skip, lines);
  input.notes.push_back(counted(titles, "title line") + " skipped");
  input.guess(rules::titles, nullptr, lines);
  const std::string_view gap(last.start, next.start);
  if (gap.find(", ") != gap.npos || gap.ends_with("\n\n") ||
      (survey.delimiter == blanks && content_of(last.at(0)) == Content::text)) {
    return;  // prose
  }
  if (survey.delimiter != blanks && last.filled() > 1 && !headed) {
    input.refuse(
        last.start,
        "the row has {} but the next has {}; if it is a title, use {}, and otherwise see {} and {}",
        counted(last.cells.size(), "cell"), next.cells.size(), skip,
        input.flag(&ReadOptions::delimiter), input.flag(&ReadOptions::decimal));
  }
  if (last.filled() == survey.width) {
    // With one column of numbers, a single bad cell makes a row look like a header.
    if (survey.width > 1 && headed && std::ranges::count(types, ColumnType::numbers) == 1) {
      input.refuse(next.start,
                   "the row has no number and may be a second header; correct it, or use {}", skip);
    }
    input.warn(last.start, "the row is skipped as a title; if it is one, {} says so", skip);
  }
}

}  // namespace

Layout guess_layout(Input& input, const Survey& survey, bool ragged) {
  const bool only_header = survey.rows.size() == 1 && survey.total.numbers == 0 &&
                           survey.total.texts > 1 && input.options.header != "no";
  if (survey.rows.empty() || only_header) {
    input.refuse_as_empty();
  }
  Layout layout{.delimiter = survey.delimiter, .types = types_in(survey, ragged)};
  const std::size_t width = layout.types.size();
  auto [top, rule] = TopFinder(input, survey, layout.types, ragged).find();
  const bool headed = rule->value == "yes";
  if (top + (headed ? 1 : 0) >= survey.rows.size()) {
    input.refuse_as_empty();
  }
  if (top > 0) {
    skip_titles(input, survey, top, headed, layout.types);
  }
  layout.sample = std::span(survey.rows).subspan(top + (headed ? 1 : 0));
  layout.body = {layout.sample.front().start, survey.text.end()};
  if (headed) {
    const std::vector<Cell>& cells = survey.rows[top].cells;
    const bool shifted =
        !ragged && cells.size() + 1 == width && layout.types.back() != ColumnType::blank;
    layout.names.resize(shifted ? 1 : 0);
    for (const Cell& cell : cells) {
      layout.names.emplace_back(trim(cell.text()));
    }
    layout.names.resize(width);
  } else if (layout.names = names_in_comment(input, survey, width); !layout.names.empty()) {
    rule = rule->doubt.empty() ? &rules::names_in_comment : rule;
  } else if (width > 1 && survey.total.numbers == 0 && !survey.has_lists() &&
             !are_residues(layout.sample_of(width - 1)) && !are_residues(layout.sample_of(0))) {
    rule = &rules::only_text;
  } else if (width == 1 && layout.types[0] == ColumnType::text && !survey.has_lists() &&
             !guess_first_line(layout.sample_of(0), true).doubt.empty()) {
    rule = &rules::odd_line;
  }
  input.guess(*rule, survey.rows[top].start);
  input.notes.emplace_back(layout.names.empty() ? "no header" : "header");
  return layout;
}

}  // namespace genielab::io
