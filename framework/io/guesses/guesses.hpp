// Working out what a text without a signature is. rules.hpp lists the conclusions.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/guesses/names.hpp"
#include "io/guesses/rules.hpp"
#include "io/table/layout.hpp"

namespace genielab::io {

// Formats that have no mark of their own, or often lack it.
bool looks_like_clustal(const Input& input);
bool looks_like_libsvm(const Input& input);
bool looks_like_word2vec(const Input& input);
bool looks_like_phylip(const Input& input);

char guess_delimiter(const Input& input, std::string_view text);

/// Whether a spreadsheet has put quotes around each whole row. `inner` is the survey without them.
bool are_quoted_rows(const Survey& outer, const Survey& inner);

/// By the first cell that can be read in one way only. It looks at `columns` of the rows in `text`,
/// or at all if none are listed.
char guess_decimal_mark(Input& input, std::string_view text, char delimiter,
                        std::span<const std::size_t> columns);

enum class Likelihood { unlikely, possible, certain };

/// The columns that are most like those of a list of pairs.
struct PairColumns {
  std::size_t first = 0;
  std::size_t second = 1;
  /// Of all columns, as a header or a tool's fixed layout has them; or empty.
  std::vector<std::string> names;
  bool headed = false;
  /// Whether numbers name the objects.
  bool numbered = false;
  /// The columns of numbers beside them, with the likeliest value first.
  Columns values;
  /// Whether the likeliest value is named as a measure of pairs.
  bool measured = false;
  /// How many names stand in both columns.
  std::size_t shared = 0;
  Likelihood likelihood = Likelihood::unlikely;
};

PairColumns guess_pair_columns(const Input& input, const Survey& survey);

/// The layout of distances, if they are wanted or the rows can be nothing else; or null.
const Rule* guess_distances(const Input& input, const Survey& survey, const PairColumns& pairs);

/// Whether the rows are rankings of letters or words.
bool lists_named_items(const Survey& survey);

/// For a metric that takes sequences, or none: whether the lines are rows of cells.
bool is_table(const Input& input, const Survey& survey);

RowShape guess_row_shape(const Input& input, const Survey& survey);

/// The survey must outlive the layout. In a `ragged` table the rows may differ in length.
Layout guess_layout(Input& input, const Survey& survey, bool ragged);

/// Those of the comment above the first row, or none.
std::vector<std::string> names_in_comment(const Input& input, const Survey& survey);

/// For the survey's row at `index`, which is not its last: whether its numbers name the columns.
const Rule& guess_numeric_header(const Survey& survey, std::size_t index);

/// For one column of text, or for lines: whether the first is a header. `in_table` says that the
/// file's name or its quotes promise a table.
const Rule& guess_first_line(std::span<const std::string> lines, bool in_table);

/// As the user says, and otherwise by names and contents.
Roles guess_roles(Input& input, const Layout& layout, RowShape shape);

}  // namespace genielab::io
