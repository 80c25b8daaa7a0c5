#include "io/formats/header.hpp"

#include "io/formats/ids.hpp"
#include "io/formats/numeric_header.hpp"
#include "io/text.hpp"

namespace genielab::io {
namespace {

class TopFinder {
 public:
  TopFinder(Input& input, const Survey& survey, std::span<const ColumnType> types, bool ragged)
      : input_(input), survey_(survey), rows_(survey.rows), types_(types), ragged_(ragged) {
    while (used_ > 1 && types[used_ - 1] == ColumnType::blank) {
      --used_;
    }
  }

  Top find() {
    const std::size_t after_titles =
        std::find_if_not(rows_.begin(), rows_.end(),
                         [&](const Row& row) { return is_title(row); }) -
        rows_.begin();
    if (input_.options.header == "no" || after_titles == rows_.size()) {
      return {std::nullopt, after_titles};
    }
    std::optional<std::size_t> header = named_by_user();
    header = header ? header : words_over_numbers();
    if (!header && (input_.options.header == "yes" || has_telling_names(after_titles))) {
      header = after_titles;
    }
    return {header, header ? *header + 1 : after_titles};
  }

 private:
  /// Of the cells that stand in columns of numbers.
  Tally tally_over_numbers(const Row& row) const {
    Tally tally;
    for (std::size_t column = 0; column < std::min(types_.size(), row.cells.size()); ++column) {
      if (types_[column] == ColumnType::numbers) {
        tally.add(row.at(column));
      }
    }
    return tally;
  }

  /// R's write.table has no name for the column of row names.
  bool names_all_but_first(const Row& row) const {
    if (row.cells.size() + 1 != used_ || row.filled() + 1 != used_) {
      return false;
    }
    const std::span<const Row> body =
        survey_.typical_rows().subspan(&row == &rows_[survey_.first_typical] ? 1 : 0);
    const auto no_rise = [](const Row& a, const Row& b) {
      return !is_digits(a.at(0)) || parse_count(a.at(0)) >= parse_count(b.at(0));
    };
    const bool numbered =
        !body.empty() && std::adjacent_find(body.begin(), body.end(), no_rise) == body.end();
    if (row.cells[0].quoted()) {
      return rows_.back().cells[0].quoted() || numbered;
    }
    // One bare word is far more often a title.
    return used_ > 2 && (types_[0] == ColumnType::text || (numbered && body[0].at(0) == "1"));
  }

  bool has_header_shape(const Row& row) const {
    if (ragged_) {
      return row.filled() > 1 || used_ == 1;
    }
    const bool spans = row.cells.size() >= used_ && row.filled() <= types_.size();
    return (spans && row.filled() >= std::min<std::size_t>(used_, 2)) || names_all_but_first(row);
  }

  /// Words that do not line up with the columns.
  bool is_title(const Row& row) const {
    const Tally tally = tally_over_numbers(row);
    if (ragged_ ? row.filled() > 1 && (tally.texts < 2 || tally.numbers == 0)
                : has_header_shape(row)) {
      return false;
    }
    if (row.filled() == 1) {
      return content_of(row.at(0)) == Content::text && has_letter(row.at(0));
    }
    return tally.texts > 0 && content_of(row.at(0)) == Content::text;
  }

  /// The row that has a name which the user asks for.
  std::optional<std::size_t> named_by_user() const {
    std::vector<std::string> asked = split_cells(input_, input_.options.columns.value_or(""), ',');
    asked.push_back(input_.options.id_column.value_or(""));
    asked.push_back(input_.options.truth_column.value_or(""));
    const auto is_asked = [&](const Cell& cell) {
      return has_letter(cell.raw()) &&
             std::find(asked.begin(), asked.end(), cell.text()) != asked.end();
    };
    const std::size_t last = last_candidate();
    for (std::size_t index = 0; index <= last; ++index) {
      const Row& row = rows_[index];
      if (has_header_shape(row) && std::any_of(row.cells.begin(), row.cells.end(), is_asked)) {
        return index;
      }
    }
    return std::nullopt;
  }

  /// The first row that is plainly data; no header comes after it.
  std::size_t last_candidate() const {
    const auto found = std::find_if(rows_.begin(), rows_.end(), [&](const Row& row) {
      const Tally tally = tally_over_numbers(row);
      const bool complete = ragged_ || row.cells.size() >= used_;
      return complete && (survey_.total.numbers == 0 || (tally.numbers > 0 && tally.texts == 0));
    });
    return found == rows_.end() ? rows_.size() - 1 : found - rows_.begin();
  }

  /// The last row above the data with words and no numbers in the columns of numbers.
  std::optional<std::size_t> words_over_numbers() const {
    for (std::size_t index = last_candidate() + 1; index-- > 0;) {
      const Row& row = rows_[index];
      if (!has_header_shape(row)) {
        continue;
      }
      const bool shifted = !ragged_ && names_all_but_first(row);
      const Tally tally = shifted ? tally_of(row) : tally_over_numbers(row);
      // A column may be named "true".
      const std::size_t words = tally_of(rows_.back()).booleans == 0 ? tally.booleans : 0;
      if (tally.texts > 0 && tally.numbers == words &&
          has_letter({row.start, row.cells.back().raw().end()})) {
        return index;
      }
    }
    return std::nullopt;
  }

  /// For a row that differs from the data in its names alone.
  bool has_telling_names(std::size_t index) {
    const Row& row = rows_[index];
    if (index + 1 == rows_.size()) {
      return false;
    }
    if (row.cells[0].quoted() && !ragged_ && names_all_but_first(row)) {
      return true;
    }
    if (row.at(0).empty() && types_[0] != ColumnType::blank) {
      // Unless it is a row of data whose first value is missing.
      return !has_fraction(row) &&
             (types_[0] == ColumnType::text || (row.at(1) == "0" && counts_up(row, 1)) ||
              row.cells.back().quoted() || rows_[index + 1].at(0) == "0");
    }
    const auto is_known = [](const Cell& cell) {
      return !cell.empty() && (is_id_name(cell.raw()) || is_sequence_name(cell.raw()));
    };
    const bool first_differs = is_known(row.cells[0]) && !is_known(rows_[index + 1].cells[0]);
    if (first_differs || is_one_of(row.at(0), {"name", "names"}) ||
        (survey_.total.numbers == 0 && std::any_of(row.cells.begin(), row.cells.end(), is_known))) {
      return true;
    }
    return is_header_of_numbers(input_, survey_, index);
  }

  Input& input_;
  const Survey& survey_;
  std::span<const Row> rows_;
  std::span<const ColumnType> types_;
  bool ragged_;
  /// The columns up to the last that is not blank.
  std::size_t used_ = types_.size();
};

}  // namespace

Top find_top(Input& input, const Survey& survey, std::span<const ColumnType> types, bool ragged) {
  return TopFinder(input, survey, types, ragged).find();
}

}  // namespace genielab::io
