#include "data/formats/roles.hpp"

#include <cmath>

#include "data/formats/column_list.hpp"
#include "data/formats/ids.hpp"
#include "data/text.hpp"

namespace genielab::data {
namespace {

/// Too long for a double, or bits of one length that no one would write as a number.
bool are_plainly_not_numbers(std::span<const std::string> cells) {
  constexpr std::size_t longest_number = 20;
  const auto all = [&](auto holds) { return std::all_of(cells.begin(), cells.end(), holds); };
  const bool bits = all([&](const std::string& cell) {
    return cell.size() > 2 && cell.size() == cells[0].size() &&
           cell.find_first_not_of("01") == cell.npos;
  });
  const bool padded = !all([](const std::string& cell) { return !cell.starts_with('0'); });
  return (bits && padded) || all([](const std::string& cell) {
           return cell.size() > longest_number && is_digits(cell);
         });
}

bool is_whole(std::string_view cell) {
  const std::optional<double> number = any_number(cell);
  return !number || *number == std::floor(*number);
}

/// The rows' cells in these columns, sorted within each row.
std::vector<std::vector<std::string_view>> sorted_cells(const Layout& layout,
                                                        const Columns& columns) {
  std::vector<std::vector<std::string_view>> rows;
  for (const Row& row : layout.sample) {
    auto& cells = rows.emplace_back();
    for (std::size_t i = 0; i < columns.size() && columns[i] < row.cells.size(); ++i) {
      cells.push_back(row.at(columns[i]));
    }
    std::sort(cells.begin(), cells.end());
  }
  return rows;
}

/// For a metric that takes sequences, given both text and several columns of integers.
bool integers_are_the_objects(const Input& input, const Layout& layout, const Columns& numeric) {
  const auto rows = sorted_cells(layout, numeric);
  const bool whole = std::all_of(rows.begin(), rows.end(), [](const auto& cells) {
    return std::all_of(cells.begin(), cells.end(), is_whole);
  });
  if (numeric.size() < 2 || !whole) {
    return false;
  }
  const bool rankings = std::equal(rows.begin() + 1, rows.end(), rows.begin());
  if (!layout.names.empty() && !rankings) {
    input.refuse(nullptr, "either the text or the integers could be clustered; choose with {}",
                 input.flag(&ReadOptions::columns));
  }
  return true;
}

std::optional<std::size_t> column_of_text(const Input& input, const Layout& layout,
                                          const Columns& numeric, const Columns& texts) {
  if (!input.wants(Kind::sequences)) {
    return std::nullopt;
  }
  if (numeric.size() == 1) {
    const std::vector<std::string> cells = layout.sample_of(numeric[0]);
    if (texts.empty() ? are_digit_strings(input, cells) : are_plainly_not_numbers(cells)) {
      return numeric[0];
    }
  }
  if (texts.empty() || (!numeric.empty() && input.wants_anything())) {
    return std::nullopt;
  }
  for (const std::size_t column : texts) {
    if (is_sequence_name(layout.name_of(column))) {
      return column;
    }
  }
  if (!numeric.empty() &&
      (input.wants(Kind::vectors) || integers_are_the_objects(input, layout, numeric))) {
    return std::nullopt;
  }
  if (texts.size() > 1) {
    input.refuse(nullptr, "{} hold text; choose the one to cluster with {}",
                 list_columns(layout, texts), input.flag(&ReadOptions::columns));
  }
  return texts[0];
}

bool is_index(const Layout& layout, std::size_t column) {
  return column < layout.names.size() && layout.types[column] != ColumnType::blank &&
         is_index_name(layout.names[column]) && (column == 0 || !layout.names[column].empty());
}

/// Whether its name says that a column tells objects apart and does not measure them.
bool is_named_as_id(const Layout& layout, std::size_t column) {
  const std::string_view name = layout.name_of(column);
  return is_index(layout, column) || is_one_of(name, {"id"}) ||
         (column == 0 && !name.empty() && is_id_name(name));
}

/// The first column, unless that only numbers the points.
std::size_t owner_column(const Input& input, const Layout& layout) {
  const bool numbers_points = is_index(layout, 0) && !find_repeat(layout.sample_of(0));
  const std::size_t column = numbers_points && layout.types.size() > 1 ? 1 : 0;
  for (const Row& row : layout.sample) {
    if (!is_whole(row.at(column))) {
      input.refuse(row.start,
                   "column {} is {}, which hardly names a point set; write `object x y` on each "
                   "line, or use {}",
                   layout.title_of(column), excerpt(row.at(column)),
                   input.flag(&ReadOptions::id_column));
    }
  }
  return column;
}

bool is_taken(const Roles& roles, std::size_t column) {
  return column == roles.id || column == roles.truth || column == roles.text ||
         std::find(roles.features.begin(), roles.features.end(), column) != roles.features.end();
}

void choose_contents(const Input& input, const Layout& layout, Roles& roles) {
  Columns numeric;
  Columns texts;
  for (std::size_t column = 0; column < layout.types.size(); ++column) {
    const ColumnType type = layout.types[column];
    if (type != ColumnType::blank && !is_taken(roles, column) && !is_named_as_id(layout, column)) {
      (type == ColumnType::numbers ? numeric : texts).push_back(column);
    }
  }
  roles.text = column_of_text(input, layout, numeric, texts);
  if (!roles.text && numeric.empty()) {
    input.refuse(
        layout.sample.front().start,
        "no column of numbers is left to cluster; see {} and {}, or choose a metric for text",
        input.flag(&ReadOptions::columns), input.flag(&ReadOptions::delimiter));
  }
  roles.features = roles.text ? Columns() : numeric;
}

void take_chosen_contents(const Input& input, const Layout& layout, Roles& roles) {
  roles.features = columns_chosen(input, layout);
  if (roles.features.empty()) {
    input.refuse(nullptr, "{} lists no column; name at least one",
                 input.flag(&ReadOptions::columns));
  }
  const std::size_t first = roles.features[0];
  if (roles.features.size() == 1 && input.wants(Kind::sequences) &&
      (layout.types[first] == ColumnType::text ||
       are_digit_strings(input, layout.sample_of(first)))) {
    roles.text = first;
    roles.features.clear();
  }
}

std::optional<std::size_t> likely_id(const Layout& layout, const Roles& roles) {
  for (std::size_t column = 0; column < layout.names.size(); ++column) {
    if (is_named_as_id(layout, column) && !is_taken(roles, column)) {
      return column;
    }
  }
  const bool names_first = layout.types[0] == ColumnType::text && !is_taken(roles, 0) &&
                           !find_repeat(layout.sample_of(0));
  return names_first ? std::optional<std::size_t>(0) : std::nullopt;
}

/// Such as "12", "5%", "$3" or "1 2".
bool is_nearly_number(std::string_view cell) {
  for (const std::string_view unit : {"%", "$", "€", "£", "¥", "<", ">", "'"}) {
    cell.remove_prefix(cell.starts_with(unit) ? unit.size() : 0);
    cell.remove_suffix(cell.ends_with(unit) ? unit.size() : 0);
  }
  const std::vector<std::string_view> words = split(trim(cell), ' ');
  return std::all_of(words.begin(), words.end(), any_number);
}

/// A column of text that was probably meant as numbers must not drop out unseen.
void check_left_out(Input& input, const Layout& layout, std::size_t column) {
  const std::vector<std::string> cells = layout.sample_of(column);
  const std::size_t near = std::count_if(cells.begin(), cells.end(), is_nearly_number);
  for (const Row& row : layout.sample) {
    if (4 * near >= cells.size() && content_of(row.at(column)) == Content::text) {
      input.refuse(row.start,
                   "column {} is {}, which is not a plain number; correct the column, or choose "
                   "the others with {}",
                   layout.title_of(column), excerpt(row.at(column)),
                   input.flag(&ReadOptions::columns));
    }
  }
}

}  // namespace

Roles assign_roles(Input& input, const Layout& layout, RowShape shape) {
  Roles roles;
  roles.id = column_chosen(input, layout, &ReadOptions::id_column);
  roles.truth = column_chosen(input, layout, &ReadOptions::truth_column);
  if (shape == RowShape::points && !roles.id) {
    roles.id = owner_column(input, layout);
  }
  if (input.options.columns) {
    take_chosen_contents(input, layout, roles);
  } else {
    choose_contents(input, layout, roles);
    for (std::size_t column = 0; !roles.text && column < layout.types.size(); ++column) {
      if (layout.types[column] == ColumnType::text && column != roles.id && column != roles.truth &&
          !is_named_as_id(layout, column)) {
        check_left_out(input, layout, column);
      }
    }
  }
  if (roles.features.size() == 1 && !input.options.input &&
      are_plainly_not_numbers(layout.sample_of(roles.features[0]))) {
    input.warn(layout.sample.front().start,
               "each row is read as one number; for strings of digits, use {} and a metric such as "
               "hamming",
               input.flag(&ReadOptions::input, "sequences"));
  }
  roles.id = roles.id ? roles.id : likely_id(layout, roles);
  return roles;
}

void note_roles(Input& input, const Layout& layout, const Roles& roles) {
  const Columns used = roles.text ? Columns{*roles.text} : roles.features;
  input.notes.push_back("used " + list_columns(layout, used));
  std::vector<bool> mentioned(layout.types.size());
  for (const std::size_t column : used) {
    mentioned[column] = true;
  }
  for (const auto& [column, role] :
       {std::pair(roles.id, "ids"), std::pair(roles.truth, "labels")}) {
    if (column) {
      input.notes.push_back(fmt::format("{} from column {}", role, layout.title_of(*column)));
      mentioned[*column] = true;
    }
  }
  Columns left_out;
  for (std::size_t column = 0; column < layout.types.size(); ++column) {
    if (!mentioned[column] && layout.types[column] != ColumnType::blank) {
      left_out.push_back(column);
    }
  }
  if (!left_out.empty()) {
    input.notes.push_back("left out " + list_columns(layout, left_out));
  }
}

bool are_digit_strings(const Input& input, std::span<const std::string> cells) {
  if (input.wants_anything()) {
    return are_plainly_not_numbers(cells);
  }
  return input.wants(Kind::sequences) &&
         (!input.wants(Kind::vectors) || std::all_of(cells.begin(), cells.end(), is_digits));
}

}  // namespace genielab::data
