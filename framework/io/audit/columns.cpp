// Doubts that the cells of a table raise before it is read.
#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/audit/audit.hpp"
#include "io/guesses/names.hpp"
#include "io/table/column_list.hpp"
#include "io/text.hpp"

namespace genielab::io {
namespace {

/// A column of text that was probably meant as numbers must not drop out unseen.
void check_left_out(Input& input, const Layout& layout, std::size_t column, bool serves_as_id) {
  const std::vector<std::string> cells = layout.sample_of(column);
  if (is_list(cells[0]) && !serves_as_id) {
    input.warn(layout.body.data(), "the lists in column {} are left out; to cluster them, use {}",
               layout.title_of(column),
               input.flag(&ReadOptions::columns, spell_columns(layout, Columns{column})));
    return;
  }
  const std::size_t near = std::ranges::count_if(cells, [](const std::string& cell) {
    return is_nearly_number(cell) || (cell.starts_with("[[") && !has_letter(cell));
  });
  // Some codes, such as 1e5, are numbers by chance.
  if ((serves_as_id ? 2 : 4) * near < cells.size()) {
    return;
  }
  for (const Row& row : layout.sample) {
    if (is_text(row.at(column))) {
      input.refuse(row.start,
                   "column {} is {}, which is not a plain number; correct the column, or choose "
                   "the others with {}",
                   layout.title_of(column), excerpt(row.at(column)),
                   input.flag(&ReadOptions::columns));
    }
  }
}

/// Under gower any text is a category, which names, dates and prices are not.
void check_categories(Input& input, const Layout& layout, const Roles& roles) {
  constexpr std::size_t beyond_chance = 4;
  Columns suspects;
  Columns rest;
  for (const std::size_t column : roles.features) {
    const std::vector<std::string> cells = layout.sample_of(column);
    const std::size_t amounts = std::ranges::count_if(cells, [](const std::string& cell) {
      return is_text(cell) && (is_nearly_number(cell) || is_date(cell));
    });
    const bool suspect = layout.types[column] == ColumnType::text &&
                         ((2 * amounts > cells.size() && !layout.declared) ||
                          (cells.size() >= beyond_chance && !find_repeat(cells)));
    (suspect ? suspects : rest).push_back(column);
  }
  if (!suspects.empty()) {
    input.warn(
        nullptr,
        "the text in {} is compared as categories, but never repeats or is dates or amounts; "
        "write plain numbers, or choose the others with {}",
        list_columns(layout, suspects),
        input.flag(&ReadOptions::columns, spell_columns(layout, rest)));
  }
}

void check_first_feature(Input& input, const Layout& layout, const Roles& roles) {
  const std::size_t column = roles.features[0];
  const std::vector<std::string> cells = layout.sample_of(column);
  if (roles.features.size() == 1 && !input.options.input && are_plainly_not_numbers(cells)) {
    input.warn(layout.body.data(),
               "each row is read as one number; for strings of digits, use {} and a metric such as "
               "hamming",
               input.flag(&ReadOptions::input, "sequences"));
  }
}

void check_telling_names(Input& input, const Layout& layout, const Roles& roles) {
  for (const std::size_t column : roles.features) {
    if (roles.features.size() > 1 && suggests(layout.name_of(column), Sense::label)) {
      input.warn(nullptr, "column {} is clustered; if it holds labels, use {}",
                 layout.title_of(column),
                 input.flag(&ReadOptions::truth_column, spell_column(layout, column)));
    }
  }
  if (is_one_of(layout.name_of(0), {"object"}) && roles.id != 0 && !input.options.input &&
      find_repeat(layout.sample_of(0))) {
    input.warn(nullptr, "column {} repeats, yet each row is an object; if rows are points, use {}",
               layout.title_of(0), input.flag(&ReadOptions::input, "point-sets"));
  }
}

/// Whole numbers that are named as ids, or padded with zeros as postal codes are. "Geneid" may be a
/// name of ids and "lipid" is none, so there they must all differ and be large.
bool holds_codes(const Layout& layout, std::size_t column) {
  constexpr std::size_t beyond_chance = 5;
  const std::string name = lower_case(layout.name_of(column));
  const auto is_padded = [](std::string_view cell) { return cell.size() > 3 && cell[0] == '0'; };
  if (layout.names.empty() || !is_digits(layout.sample[0].at(column))) {
    return false;
  }
  const std::vector<std::string> cells = layout.sample_of(column);
  const auto is_large = [](const std::string& cell) { return cell.size() > 2; };
  const bool distinct = cells.size() >= beyond_chance && !find_repeat(cells);
  return std::ranges::all_of(cells, is_digits) &&
         (suggests(layout.name_of(column), Sense::id) || std::ranges::any_of(cells, is_padded) ||
          (distinct &&
           (name == "index" ? counts_rows(cells)
                            : name.ends_with("id") && std::ranges::all_of(cells, is_large))));
}

/// Codes stand at either end of a table.
void check_codes(Input& input, const Layout& layout, const Roles& roles) {
  constexpr std::size_t at_each_end = 16;
  Columns codes;
  Columns rest;
  for (const std::size_t column : roles.features) {
    const bool at_end = column < at_each_end || column + at_each_end >= layout.types.size();
    (at_end && holds_codes(layout, column) ? codes : rest).push_back(column);
  }
  if (!codes.empty() && !rest.empty()) {
    input.warn(nullptr,
               "the numbers in {} look like ids, yet are clustered; to leave them out, use {}",
               list_columns(layout, codes),
               input.flag(&ReadOptions::columns, spell_columns(layout, rest)));
  }
}

void check_owners(const Input& input, const Layout& layout, std::size_t column) {
  for (const Row& row : layout.sample) {
    if (is_fractional(row.at(column)) && !is_one_of(layout.name_of(column), {"object"})) {
      input.refuse(row.start,
                   "column {} is {}, which hardly names a point set; write `object x y` on each "
                   "line, or use {}",
                   layout.title_of(column), excerpt(row.at(column)),
                   input.flag(&ReadOptions::id_column));
    }
  }
}

/// In a table of one column, an empty cell looks like an empty row.
void check_gaps(Input& input, const Layout& layout) {
  if (layout.names.size() != 1 || layout.declared) {
    return;
  }
  const std::size_t size = layout.body.find_last_not_of(" \t\n");
  if (const void* gap = memmem(layout.body.data(), size, "\n\n", 2)) {
    input.warn(static_cast<const char*>(gap) + 1,
               "the empty row is skipped; if it is a missing value of column {}, fill it in",
               layout.title_of(0));
  }
}

/// Such as "12 kg", "[1.5e-3, 2]", "1.5+2j" or "3:4", but not a string of digits or a code such as
/// "A12".
bool is_largely_numeric(std::string_view cell) {
  constexpr std::size_t longest_unit = 4;
  const std::size_t last_digit = cell.find_last_of("0123456789");
  std::string numbers(cell.substr(0, last_digit));
  if (mentions(cell, {"."})) {
    std::erase_if(numbers,
                  [](char letter) { return letter == 'e' || letter == 'i' || letter == 'j'; });
  }
  return last_digit != std::string_view::npos && !is_digits(cell) && !has_letter(numbers) &&
         cell.size() - last_digit - 1 <= longest_unit;
}

/// About text that is to be clustered although no metric asked for text.
void check_text_for_numbers(Input& input, std::span<const std::string> cells, const char* place) {
  if (!input.wants_anything()) {
    return;
  }
  const auto example_if_most = [&](auto holds) {
    const std::size_t count = std::count_if(cells.begin(), cells.end(), holds);
    return 2 * count > cells.size() ? excerpt(*std::find_if(cells.begin(), cells.end(), holds))
                                    : "";
  };
  const std::string as_text = input.flag(&ReadOptions::input, "sequences");
  const auto is_marked_number = [](const std::string& cell) {
    return !any_number(cell) && is_nearly_number(cell);
  };
  if (const std::string cell = example_if_most(is_marked_number); !cell.empty()) {
    input.refuse(place, "{} is not a plain number; write the numbers alone, or use {} for text",
                 cell, as_text);
  }
  if (const std::string cell = example_if_most(is_largely_numeric); !cell.empty()) {
    input.warn(place,
               "{} is taken as text; for numbers, write them alone or see {}, and for text use {}",
               cell, input.flag(&ReadOptions::delimiter), as_text);
  }
}

const char* start_of_row(const Input& input, const Layout& layout, std::size_t index) {
  RowReader reader(input, layout.body, layout.delimiter);
  Row row;
  for (std::size_t passed = 0; passed <= index; ++passed) {
    reader.next(row);
  }
  return row.start;
}

}  // namespace

void audit_roles(Input& input, const Layout& layout, const Roles& roles, RowShape shape) {
  if (shape == RowShape::points && !input.options.id_column) {
    check_owners(input, layout, roles.id.value_or(0));
  }
  if (roles.contents().empty()) {
    input.refuse(
        layout.sample.front().start,
        "no column of numbers is left to cluster; see {} and {}, choose a metric for text, "
        "or use {} for categories",
        input.flag(&ReadOptions::columns), input.flag(&ReadOptions::delimiter),
        input.options.spell("metric", "gower"));
  }
  check_gaps(input, layout);
  if (input.options.columns || roles.list) {
    return;
  }
  if (roles.text) {
    check_text_for_numbers(input, layout.sample_of(*roles.text), layout.body.data());
    return;
  }
  for (std::size_t column = 0; column < layout.types.size(); ++column) {
    const std::string_view name = layout.name_of(column);
    const bool names_objects = !layout.names.empty() && suggests(name, Sense::id);
    const bool chosen = layout.declared || input.is_for("gower") || column == roles.truth ||
                        (column == roles.id && input.options.id_column);
    if (layout.types[column] == ColumnType::text && !names_objects && !chosen) {
      check_left_out(input, layout, column, column == roles.id);
    } else if (layout.types[column] == ColumnType::blank && !name.empty()) {
      input.warn(layout.body.data(), "column {} has no values, and is left out",
                 layout.title_of(column));
    }
  }
  if (input.is_for("gower")) {
    check_categories(input, layout, roles);
  }
  check_first_feature(input, layout, roles);
  check_telling_names(input, layout, roles);
  check_codes(input, layout, roles);
}

void audit_lines(Input& input, const Survey& survey) {
  if (survey.delimiter != blanks && survey.rectangular && survey.width > 1) {
    input.warn(nullptr,
               "it may be a {} table, but each whole line is taken as an object; choose a column "
               "with {}, or use {}",
               describe_delimiter(survey.delimiter), input.flag(&ReadOptions::columns),
               input.flag(&ReadOptions::format, "lines"));
  }
  std::vector<std::string> lines;
  lines.reserve(survey.rows.size());
  for (const Row& row : survey.rows) {
    lines.emplace_back(first_content({row.start, survey.text.end()}));
  }
  check_text_for_numbers(input, lines, nullptr);
}

void audit_comments(const Input& input, const Layout& layout, const Roles& roles,
                    std::span<const std::string_view> comments) {
  if (layout.types[0] != ColumnType::text || input.options.comment || layout.declared) {
    return;
  }
  for (const std::string_view comment : comments) {
    // With its mark, which may be all of the name.
    const std::vector<std::string> cells =
        split_cells(input, {comment.data() - 1, comment.size() + 1}, layout.delimiter);
    if (cells.size() != layout.types.size() ||
        (comment.starts_with(' ') && (layout.delimiter != blanks || roles.features.size() < 2))) {
      continue;
    }
    const auto holds_number = [&](std::size_t column) {
      return any_number(cells[column]).has_value();
    };
    const bool is_header = !layout.names.empty() && cells[0].substr(1) == layout.names[0];
    if (roles.features.empty()
            ? !is_header
            : std::all_of(roles.features.begin(), roles.features.end(), holds_number)) {
      input.refuse(comment.data(),
                   "the line may be a comment or a row whose name starts with #; use {} or {}",
                   input.flag(&ReadOptions::comment, "#"),
                   input.flag(&ReadOptions::comment, "none"));
    }
  }
}

bool audit_ids(Input& input, const Layout& layout, std::size_t column,
               std::span<const std::string> ids) {
  const auto place_of = [&](std::size_t row) { return start_of_row(input, layout, row); };
  if (is_one_of(ids.back(), {"total", "totals", "grand total", "all", "sum", "mean", "average"})) {
    input.warn(place_of(ids.size() - 1),
               "{} is clustered like any other row; if it sums them up, remove it",
               excerpt(ids.back()));
  }
  std::size_t row = std::find(ids.begin(), ids.end(), "") - ids.begin();
  std::string fault = "is empty";
  if (row == ids.size()) {
    const std::optional<Repeat> repeat = find_repeat(ids);
    if (!repeat) {
      return true;
    }
    row = repeat->second;
    fault = fmt::format("repeats the id {} of line {}", excerpt(ids[row]),
                        input.line_of(place_of(repeat->first)));
  }
  if (input.options.id_column) {
    input.refuse(place_of(row), "column {} {}; give each row its own id, or leave out {}",
                 layout.title_of(column), fault, input.flag(&ReadOptions::id_column));
  }
  input.warn(place_of(row), "column {} {}, so the row numbers serve as ids",
             layout.title_of(column), fault);
  return false;
}

}  // namespace genielab::io
