// Distances as a square, a triangle or one run of numbers.
#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <unordered_set>
#include <utility>
#include <vector>

#include "io/formats/matrix_builder.hpp"
#include "io/formats/readers.hpp"
#include "io/table/number_reader.hpp"
#include "io/table/table.hpp"
#include "io/text.hpp"

namespace genielab::io {
namespace {

/// What may stand in the triangle that is not used: nothing, or R's NA.
bool is_unused(std::string_view cell) {
  return cell.empty() || cell == "NA" || content_of(cell) == Content::missing;
}

/// The number of cells without the unused ones at the end.
std::size_t used_cells(const Row& row) {
  std::size_t count = row.cells.size();
  while (count > 0 && is_unused(row.at(count - 1))) {
    --count;
  }
  return count;
}

/// The rows of a `packed` upper triangle start at the left, with the diagonal.
enum class Triangle { both, lower, upper, packed };

struct Square {
  std::size_t count = 0;
  Triangle triangle = Triangle::both;
  /// The cell at which the distances of a row start. A name stands before it, if anything.
  std::size_t offset = 0;
  /// The rows above the first row of distances.
  std::size_t preamble = 0;
  /// 1 if the first object has no row, as when R prints a `dist`.
  std::size_t first_index = 0;
};

/// The rows from the first that has numbers. That one may still be a header of numbers.
struct Outline {
  /// The first row's position in the survey.
  std::size_t top;
  std::size_t rows;
  const Row& first;
  const Row& second;
  /// What equal objects have.
  double diagonal;
  Row last;

  std::size_t width() const { return std::max(first.filled(), last.filled()); }
};

Outline outline_of(const Input& input, const Survey& survey) {
  const auto is_title = [](const Row& row) {
    const Tally tally = tally_of(row);
    return tally.texts > std::max(tally.numbers, 1U);
  };
  const std::size_t end = survey.rows.size() - 1;
  std::size_t top = survey.first_typical;
  while (top < end && is_title(survey.rows[top])) {
    ++top;
  }
  Outline outline{top, 0, survey.rows[top], survey.rows[std::min(top + 1, end)],
                  input.similarity.value_or(0)};
  RowReader reader(input, {outline.first.start, survey.text.end()}, survey.delimiter);
  for (Row row; reader.next(row); ++outline.rows) {
    std::swap(row, outline.last);
  }
  return outline;
}

/// Names that are numbers show by one column too many, or by the corner of a header.
bool has_row_names(const Outline& outline) {
  const auto& [top, rows, first, second, diagonal, last] = outline;
  if (is_text(last.at(0)) || is_text(second.at(0))) {
    return true;
  }
  if (!is_digits(last.at(0))) {
    return false;
  }
  const std::size_t width = outline.width();
  if (rows + 1 == width) {
    return any_number(first.at(1)) == diagonal;
  }
  const bool has_corner = content_of(first.at(0)) != Content::number || first.filled() + 1 == width;
  const bool starts_triangle = used_cells(second) == 2 && any_number(second.at(1)) == diagonal;
  return has_corner && is_digits(first.at(1)) && (second.filled() == width || starts_triangle) &&
         width > 2;
}

/// A header of numbers shows by one row too many, and the diagonal's zero in the row below.
bool has_header_of_numbers(const Outline& outline, const Square& square) {
  const std::vector<Cell>& cells = outline.first.cells;
  const auto is_name = [](const Cell& cell) { return is_digits(cell.raw()); };
  return outline.rows == square.count + 1 &&
         any_number(outline.second.at(square.offset)) == outline.diagonal &&
         (square.offset > 0 || std::all_of(cells.begin(), cells.end(), is_name));
}

Triangle triangle_of(const Survey& survey, const Square& square, const Row& last) {
  const std::span<const Row> rows = std::span(survey.rows).subspan(square.preamble);
  if (square.count < 2 || rows.size() < 2) {
    return Triangle::both;
  }
  if (used_cells(rows[0]) <= square.offset + 1) {
    return Triangle::lower;
  }
  if (used_cells(last) == square.offset + 1 && !is_unused(last.at(square.offset)) &&
      used_cells(rows[1]) + 1 == used_cells(rows[0])) {
    return Triangle::packed;
  }
  const bool indented = is_unused(rows[1].at(square.offset)) && is_unused(last.at(square.offset));
  return indented ? Triangle::upper : Triangle::both;
}

Square measure_square(const Input& input, const Survey& survey) {
  const Outline outline = outline_of(input, survey);
  Square square;
  const bool after_number = outline.last.at(0).ends_with(':') && is_text(outline.last.at(1));
  square.offset = after_number ? 2 : has_row_names(outline) ? 1 : 0;
  square.count = outline.width() - std::min(outline.width(), square.offset);
  // A lower triangle without the diagonal lacks its first row, or has a name alone for it.
  const auto first_end = any_number(outline.first.at(square.offset));
  const auto last_end = any_number(outline.last.at(outline.width() - 1));
  const bool named_above = square.offset > 0 && outline.top > 0;
  const bool off_diagonal = first_end != outline.diagonal && last_end != outline.diagonal;
  if (outline.rows == square.count && used_cells(outline.first) == square.offset + 1 &&
      first_end != last_end &&
      (named_above ? off_diagonal || used_cells(survey.rows[outline.top - 1]) == 1
                   : off_diagonal && square.offset == 0)) {
    return {square.count + 1, Triangle::lower, square.offset, outline.top, 1};
  }
  const bool numbered = input.options.header != "no" && has_header_of_numbers(outline, square);
  square.preamble = outline.top + (numbered ? 1 : 0);
  if (square.count == 0 || square.preamble == survey.rows.size() ||
      (outline.rows != square.count && !numbered)) {
    input.refuse(outline.last.start,
                 "it has {} of {}, but a matrix of distances is square; mend it, or use {} for "
                 "rows of name, name and value",
                 counted(outline.rows, "row"), counted(square.count, "number"),
                 input.flag(&ReadOptions::format, "pairs"));
  }
  square.triangle = triangle_of(survey, square, outline.last);
  return square;
}

std::vector<std::string> column_names(const Survey& survey, const Square& square) {
  std::vector<std::string> names;
  if (square.preamble > 0) {
    const Row& header = survey.rows[square.preamble - 1];
    const std::size_t corner = square.offset > 0 && header.filled() == square.count + 1 ? 1 : 0;
    for (std::size_t i = 0; header.filled() == square.count + corner && i < square.count; ++i) {
      names.push_back(header.cells[corner + i].text());
    }
  }
  return names;
}

/// Of a header, or of a row without distances.
std::string first_name(const Row& row) { return row.text_at(row.at(0).empty() ? 1 : 0); }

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

/// Whether the row has no distances but those from `begin` up to `end`, counted from `offset`.
bool is_empty_outside(const Row& row, std::size_t offset, std::size_t begin, std::size_t end) {
  for (std::size_t column = 0; column < begin; ++column) {
    if (!is_unused(row.at(offset + column))) {
      return false;
    }
  }
  return used_cells(row) <= offset + end;
}

void start_matrix(Input& input, const Survey& survey) {
  input.forbid_columns("a matrix", fmt::format(", or use {} for rows of name, name and value",
                                               input.flag(&ReadOptions::format, "pairs")));
  if (survey.total.numbers == 0) {
    if (survey.rows.empty()) {
      input.refuse_as_empty();
    }
    input.refuse(survey.rows.back().start, "there are no numbers up to here; see {} and {}",
                 input.flag(&ReadOptions::input), input.flag(&ReadOptions::delimiter));
  }
  settle_delimiter(input, survey);
}

}  // namespace

Objects read_square(Input& input, const Survey& survey) {
  start_matrix(input, survey);
  const Square square = measure_square(input, survey);
  const std::string_view body(survey.rows[square.preamble].start, survey.text.end());
  const std::size_t offset = square.offset;
  NumberReader numbers(input, body, survey.delimiter);
  MatrixBuilder matrix(input, square.count, square.triangle == Triangle::both);
  std::vector<std::string> ids;
  if (square.first_index > 0 && offset > 0) {
    ids.push_back(first_name(survey.rows[square.preamble - 1]));
  }
  RowReader reader(input, body, survey.delimiter);
  Row row;
  for (std::size_t index = square.first_index; reader.next(row); ++index) {
    const bool upper = square.triangle == Triangle::upper || square.triangle == Triangle::packed;
    const std::size_t begin = upper ? index : 0;
    const std::size_t end = square.triangle == Triangle::lower ? index + 1 : square.count;
    const std::size_t shift = square.triangle == Triangle::packed ? index : 0;
    if (!is_empty_outside(row, offset, begin - shift, end - shift)) {
      input.refuse(row.start, "the row should have {}, as the first and last rows imply; mend it",
                   counted(end - begin, "distance"));
    }
    for (std::size_t column = begin; column < end; ++column) {
      const std::size_t cell = offset + column - shift;
      if (column != index || !is_unused(row.at(cell))) {
        matrix.add(index, column, read_entry(input, numbers, row, cell), row.start);
      }
    }
    if (offset > 0) {
      ids.push_back(row.text_at(offset - 1));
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
  return condensed_matrix(input, std::move(values));
}

}  // namespace genielab::io
