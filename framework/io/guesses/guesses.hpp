// Working out what a text without a signature is. rules.hpp lists the conclusions.
#pragma once

#include <optional>
#include <span>

#include "io/table/layout.hpp"
#include "io/vocabulary.hpp"

namespace genielab::io {

/// A table, a matrix, pairs or lines.
Dataset read_unmarked(Input& input);

/// With the delimiter that the user or the file gives, or that fits best. Refuses one that would
/// turn a table of numbers into text.
Survey guess_survey(const Input& input);
/// Says how the cells are separated, and refuses commas that are as likely to be decimal marks.
void settle_delimiter(Input& input, const Survey& survey);

/// By the first cell that can be read in one way only. It looks at `columns` of the rows in `text`,
/// or at all if none are listed.
char guess_decimal_mark(Input& input, std::string_view text, char delimiter,
                        std::span<const std::size_t> columns);

/// The survey must outlive the layout. In a `ragged` table the rows may differ in length.
Layout guess_layout(Input& input, const Survey& survey, bool ragged);

/// For the survey's row at `index`, which is not its last: whether its numbers name the columns.
const Rule& guess_numeric_header(const Survey& survey, std::size_t index);
/// Whether some number in the row is written with a decimal mark.
bool has_fraction(const Row& row);

/// For one column of text, or for lines: whether the first is a header. `in_table` says that the
/// file's name or its quotes promise a table.
const Rule& guess_first_line(std::span<const std::string> lines, bool in_table);

RowShape guess_row_shape(const Input& input, const Survey& survey);

/// As the user says, and otherwise by names and contents.
Roles guess_roles(Input& input, const Layout& layout, RowShape shape);

/// The two columns that are most like the names in a list of pairs.
struct PairColumns {
  enum Likelihood { unlikely, possible, certain };

  std::size_t first = 0;
  std::size_t second = 1;
  Likelihood likelihood = unlikely;
  bool numbered = false;
};

PairColumns guess_pair_columns(const Input& input, const Survey& survey);

}  // namespace genielab::io
