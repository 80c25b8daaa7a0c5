#include "data/formats/matrix.hpp"

#include <functional>
#include <unordered_set>

#include "data/formats/matrix_builder.hpp"
#include "data/formats/number_reader.hpp"
#include "data/text.hpp"

namespace genielab::data {
namespace {

double read_entry(const Input& input, NumberReader& numbers, const Row& row, std::size_t column) {
  double value = 0;
  if (!numbers.read_distance(row.at(column), value)) {
    input.refuse(row.start, "column {} {}; give every pair a distance", column + 1,
                 numbers.fault_of(row.at(column)));
  }
  return value;
}

enum class Triangle { both, lower, upper };

struct Square {
  std::size_t count = 0;
  Triangle triangle = Triangle::both;
  bool named_rows = false;
  /// The rows above the first row of distances.
  std::size_t preamble = 0;
};

/// Names may be numbers, so only the number of rows tells them from distances.
Square measure_square(const Input& input, const Survey& survey) {
  std::size_t rows = 0;
  Row last;
  RowReader reader(input, survey.text, survey.delimiter);
  for (Row row; reader.next(row); ++rows) {
    std::swap(row, last);
  }
  std::size_t top = survey.first_typical;
  const auto is_title = [&](const Row& row) {
    const Tally tally = tally_of(row);
    return tally.texts > std::max(tally.numbers, 1U);
  };
  while (top + 1 < survey.rows.size() && is_title(survey.rows[top])) {
    ++top;
  }
  const Row& first = survey.rows[top];
  const Row& second = survey.rows[std::min(top + 1, survey.rows.size() - 1)];
  const std::size_t numeric_rows = rows - top;
  const std::size_t width = std::max(first.filled(), last.filled());

  Square square;
  const bool odd_corner =
      content_of(first.at(0)) != Content::number || first.filled() + 1 == second.filled();
  const bool numbered = is_digits(last.at(0)) &&
                        (numeric_rows + 1 == width ? any_number(first.at(1)) == 0.0
                                                   : odd_corner && is_digits(first.at(1)) &&
                                                         second.filled() == width && width > 2);
  square.named_rows = content_of(last.at(0)) == Content::text ||
                      content_of(second.at(0)) == Content::text || numbered;
  const std::size_t offset = square.named_rows ? 1 : 0;
  square.count = width - std::min(width, offset);
  const bool header_of_numbers =
      numeric_rows == square.count + 1 && input.options.header != "no" &&
      (square.named_rows || std::all_of(first.cells.begin(), first.cells.end(),
                                        [](const Cell& cell) { return is_digits(cell.raw()); })) &&
      any_number(second.at(offset)) == 0.0;
  if (square.count == 0 || (numeric_rows != square.count && !header_of_numbers)) {
    input.refuse(last.start,
                 "it has {} of {}, but a matrix of distances is square; mend it, or see {}",
                 counted(numeric_rows, "row"), counted(square.count, "number"),
                 input.flag(&ReadOptions::format));
  }
  square.preamble = rows - square.count;
  const Row& opening = header_of_numbers ? second : first;
  if (square.count > 1 && opening.filled() == offset + 1) {
    square.triangle = Triangle::lower;
  } else if (square.count > 1 && last.at(offset).empty() &&
             survey.rows.size() > square.preamble + 1 &&
             survey.rows[square.preamble + 1].at(offset).empty()) {
    square.triangle = Triangle::upper;
  }
  return square;
}

std::vector<std::string> column_names(const Survey& survey, const Square& square) {
  std::vector<std::string> names;
  if (square.preamble > 0) {
    const Row& header = survey.rows[square.preamble - 1];
    const std::size_t corner = square.named_rows && header.filled() == square.count + 1 ? 1 : 0;
    for (std::size_t i = 0; header.filled() == square.count + corner && i < square.count; ++i) {
      names.push_back(header.cells[corner + i].text());
    }
  }
  return names;
}

/// R respells the names of columns, so only a name that belongs elsewhere is a fault.
void check_same_order(const Input& input, const char* header, std::span<const std::string> columns,
                      std::span<const std::string> rows) {
  const std::unordered_set<std::string_view> known(rows.begin(), rows.end());
  const bool same_names = std::all_of(columns.begin(), columns.end(), [&](const std::string& name) {
    return known.contains(name);
  });
  for (std::size_t i = 0; same_names && i < columns.size(); ++i) {
    if (columns[i] != rows[i]) {
      input.refuse(header,
                   "object {} is {} among the columns but {} among the rows; put both in one order",
                   i + 1, excerpt(columns[i]), excerpt(rows[i]));
    }
  }
}

void start_matrix(Input& input, const Survey& survey) {
  input.forbid_columns("a matrix");
  if (survey.total.numbers == 0) {
    if (survey.rows.empty()) {
      input.refuse_as_empty();
    }
    input.refuse(survey.rows.back().start, "there are no numbers up to here; see {} and {}",
                 input.flag(&ReadOptions::input), input.flag(&ReadOptions::delimiter));
  }
  note_delimiter(input, survey);
}

}  // namespace

Objects read_square(Input& input, const Survey& survey) {
  start_matrix(input, survey);
  const Square square = measure_square(input, survey);
  const std::string_view body(survey.rows[square.preamble].start, survey.text.end());
  const std::size_t offset = square.named_rows ? 1 : 0;
  NumberReader numbers(input, body, survey.delimiter);
  MatrixBuilder matrix(input, square.count, square.triangle == Triangle::both);
  std::vector<std::string> ids;
  RowReader reader(input, body, survey.delimiter);
  Row row;
  for (std::size_t index = 0; reader.next(row); ++index) {
    const std::size_t begin = square.triangle == Triangle::upper ? index : 0;
    const std::size_t end = square.triangle == Triangle::lower ? index + 1 : square.count;
    const auto first_entry =
        std::find_if_not(row.cells.begin() + offset, row.cells.end(), std::mem_fn(&Cell::empty));
    if (row.filled() > offset + end ||
        first_entry < row.cells.begin() + std::min(offset + begin, row.cells.size())) {
      input.refuse(row.start, "the row should have {}, as the first and last rows imply; mend it",
                   counted(end - begin, "distance"));
    }
    for (std::size_t column = begin; column < end; ++column) {
      matrix.add(index, column, read_entry(input, numbers, row, offset + column), row.start);
    }
    if (square.named_rows) {
      ids.push_back(row.cells[0].text());
    }
  }
  const std::vector<std::string> names = column_names(survey, square);
  if (!names.empty() && !ids.empty()) {
    check_same_order(input, survey.rows[square.preamble - 1].start, names, ids);
  }
  input.notes.push_back(fmt::format("{}, {} names",
                                    square.triangle == Triangle::both ? "square" : "triangular",
                                    ids.empty() && names.empty() ? "without" : "with"));
  return matrix.finish(ids.empty() ? names : ids);
}

bool looks_condensed(const Survey& survey) {
  const std::span<const Row> rows = survey.typical_rows();
  if (rows.size() == 1) {
    return survey.total.texts == 0 && (rows[0].filled() > 1 || any_number(rows[0].at(0)) != 0.0);
  }
  return std::all_of(rows.begin(), rows.end(), [](const Row& row) { return row.filled() == 1; });
}

Objects read_condensed(Input& input, const Survey& survey) {
  start_matrix(input, survey);
  input.notes.emplace_back("condensed");
  // Rows above the first number are a header, unless they are missing values.
  const auto first = std::find_if(survey.rows.begin(), survey.rows.end(), [](const Row& row) {
    const Tally tally = tally_of(row);
    return tally.numbers > 0 || tally.texts == 0;
  });
  const std::string_view body(first->start, survey.text.end());
  NumberReader numbers(input, body, survey.delimiter);
  std::vector<double> values;
  RowReader reader(input, body, survey.delimiter);
  Row row;
  if (input.options.header == "yes" && first == survey.rows.begin()) {
    reader.next(row);
  }
  while (reader.next(row)) {
    const std::size_t width = std::max<std::size_t>(row.filled(), 1);
    for (std::size_t column = 0; column < width; ++column) {
      values.push_back(read_entry(input, numbers, row, column));
    }
  }
  return MatrixBuilder(input, std::move(values)).finish({});
}

}  // namespace genielab::data
