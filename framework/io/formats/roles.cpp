#include "io/formats/roles.hpp"

#include "io/formats/column_list.hpp"
#include "io/formats/ids.hpp"
#include "io/formats/text_column.hpp"
#include "io/text.hpp"

namespace genielab::io {
namespace {

bool is_index(const Layout& layout, std::size_t column) {
  if (layout.names.empty() || layout.types[column] == ColumnType::blank ||
      !is_index_name(layout.names[column])) {
    return false;
  }
  // Further to the right, having no name is not enough.
  return column == 0 || !layout.names[column].empty() ||
         (layout.sample.size() > 1 && counts_rows(layout.sample_of(column)));
}

/// `judge,1,2,3`: one word before names that are all numbers.
bool heads_rows(const Layout& layout) {
  const std::vector<std::string>& names = layout.names;
  return names.size() > 2 && is_object_noun(names[0]) &&
         std::all_of(names.begin() + 1, names.end(), any_number);
}

/// Whether its name says that a column tells objects apart and does not measure them.
bool is_named_as_id(const Layout& layout, std::size_t column) {
  const std::string_view name = layout.name_of(column);
  return is_index(layout, column) || is_one_of(name, {"id"}) ||
         (column == 0 && !name.empty() && (is_id_name(name) || heads_rows(layout)));
}

/// The column named "object", or else the first, unless that only numbers the points.
std::size_t owner_column(const Input& input, const Layout& layout) {
  for (std::size_t column = 0; column < layout.names.size(); ++column) {
    if (is_one_of(layout.names[column], {"object"})) {
      return column;
    }
  }
  const bool numbers_points = is_index(layout, 0) && !find_repeat(layout.sample_of(0));
  const std::size_t column = numbers_points && layout.types.size() > 1 ? 1 : 0;
  for (const Row& row : layout.sample) {
    if (is_fractional(row.at(column))) {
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
  const auto named =
      std::find_if(layout.names.begin(), layout.names.end(),
                   [](const std::string& name) { return is_one_of(name, {"name"}); });
  const std::size_t column = named == layout.names.end() || layout.types[0] == ColumnType::text
                                 ? 0
                                 : named - layout.names.begin();
  const bool usable = layout.types[column] == ColumnType::text && !is_taken(roles, column) &&
                      !find_repeat(layout.sample_of(column));
  return usable ? std::optional(column) : std::nullopt;
}

}  // namespace

Roles assign_roles(const Input& input, const Layout& layout, RowShape shape) {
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

}  // namespace genielab::io
