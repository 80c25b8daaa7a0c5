// Which columns of a table are the objects, and which one names them.
#include <algorithm>
#include <cstddef>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/guesses/guesses.hpp"
#include "io/table/column_list.hpp"
#include "io/text.hpp"

namespace genielab::io {
namespace {

template <class Test>
Columns columns_where(Columns columns, Test holds) {
  std::erase_if(columns, std::not_fn(holds));
  return columns;
}

Columns named_for(const Layout& layout, const Columns& columns, Sense sense) {
  return columns_where(columns, [&](auto at) { return suggests(layout.name_of(at), sense); });
}

/// PLINK starts its tables with a family and an individual, or with the individual alone. pandas
/// and R put their index in front.
std::optional<std::size_t> plink_individual(const Layout& layout) {
  const std::size_t first = layout.name_of(0).empty() ? 1 : 0;
  const std::size_t column = first + (is_one_of(layout.name_of(first), {"fid"}) ? 1 : 0);
  return is_one_of(layout.name_of(column), {"iid"}) ? std::optional(column) : std::nullopt;
}

/// Whether its name says that a column tells objects apart. A noun does so over numbers that count
/// the rows, or before names that are numbers, as in `judge,1,2,3`.
bool is_named_as_id(const Layout& layout, std::size_t column) {
  const std::string_view name = layout.name_of(column);
  const auto counts = [&] {
    return layout.sample.size() > 1 && counts_rows(layout.sample_of(column));
  };
  if (name.empty()) {
    return !layout.names.empty() && layout.types[column] != ColumnType::blank &&
           (column == 0 || counts());
  }
  return is_one_of(name, {"id"}) || suggests(name, column == 0 ? Sense::id : Sense::row_names) ||
         (column <= plink_individual(layout) && layout.types[column] != ColumnType::text) ||
         (column == 0 && is_made_of_nouns(name) && counts()) ||
         (column == 0 && suggests(name, Sense::object) && layout.names.size() > 2 &&
          std::all_of(layout.names.begin() + 1, layout.names.end(), is_number));
}

std::size_t position_of_name(const Layout& layout, std::string_view word) {
  return std::ranges::find(layout.names, word, lower_case) - layout.names.begin();
}

/// The column named "object", or else the first, unless that only numbers the points.
std::size_t owner_column(const Layout& layout) {
  const std::size_t named = position_of_name(layout, "object");
  const bool numbers_points = is_named_as_id(layout, 0) && !is_one_of(layout.name_of(0), {"id"}) &&
                              !find_repeat(layout.sample_of(0));
  return named < layout.names.size() ? named : numbers_points && layout.types.size() > 1 ? 1 : 0;
}

std::optional<std::size_t> likely_id(const Layout& layout, const Roles& roles) {
  for (std::size_t column = 0; column < layout.names.size(); ++column) {
    if (is_named_as_id(layout, column) && !roles.uses(column) &&
        !is_one_of(layout.name_of(column), {"fid"})) {
      return column;
    }
  }
  const std::size_t named = position_of_name(layout, "name");
  const std::size_t column =
      named == layout.names.size() || layout.types[0] == ColumnType::text ? 0 : named;
  for (const std::size_t text : {column, plink_individual(layout).value_or(column)}) {
    if (layout.types[text] == ColumnType::text && !roles.uses(text) &&
        !find_repeat(layout.sample_of(text))) {
      return text;
    }
  }
  return std::nullopt;
}

/// For a metric that takes sequences, given both text and columns of numbers.
bool integers_are_the_objects(const Input& input, const Layout& layout, const Columns& numeric) {
  std::set<std::multiset<std::string_view>> rankings;
  for (const Row& row : layout.sample) {
    std::multiset<std::string_view> cells;
    for (std::size_t i = 0; i < numeric.size() && numeric[i] < row.cells.size(); ++i) {
      cells.insert(row.at(numeric[i]));
    }
    if (numeric.size() < 2 || std::ranges::any_of(cells, is_fractional)) {
      return false;
    }
    rankings.insert(std::move(cells));
  }
  if (!layout.names.empty() && rankings.size() > 1) {
    input.refuse(nullptr, "either the text or the integers could be clustered; choose with {}",
                 input.flag(&ReadOptions::columns));
  }
  return true;
}

std::optional<std::size_t> column_of_text(const Input& input, const Layout& layout,
                                          const Columns& numeric, const Columns& texts) {
  if (numeric.size() == 1 &&
      (texts.empty() ? are_digit_strings(input, layout.sample_of(numeric[0]))
                     : are_plainly_not_numbers(layout.sample_of(numeric[0])))) {
    return numeric[0];
  }
  const Columns named = named_for(layout, texts, Sense::sequence);
  if (!named.empty() && (numeric.empty() || !input.wants_anything())) {
    return named[0];
  }
  if (texts.empty() || (!numeric.empty() && (input.wants(Kind::vectors) ||
                                             integers_are_the_objects(input, layout, numeric)))) {
    return std::nullopt;
  }
  const Columns found =
      columns_where(texts, [&](auto at) { return are_residues(layout.sample_of(at)); });
  const std::vector<std::string> names = layout.sample_of(0);
  const auto is_numbered = [](auto& name) { return !name.empty() && is_digit(name.back()); };
  const bool after_names =
      texts.size() == 2 && texts[0] == 0 && !find_repeat(names) &&
      (std::ranges::all_of(names, is_numbered) || suggests(layout.name_of(0), Sense::object));
  if (found.size() != 1 && texts.size() != 1 && !after_names) {
    input.refuse(nullptr,
                 "{} hold text; choose the one to cluster with {}, or use {} for categories",
                 list_columns(layout, texts), input.flag(&ReadOptions::columns),
                 input.options.spell("metric", "gower"));
  }
  return found.size() == 1 ? found[0] : texts.back();
}

/// The length of the lists in a column: 0 if most cells are no lists, and 1 if they are unlike
/// vectors.
std::size_t length_of_lists(const Input& input, const Layout& layout, std::size_t column) {
  std::vector<std::size_t> lengths;
  std::vector<std::string_view> items;
  for (const Row& row : layout.sample) {
    if (split_list(row.at(column), items) && !any_number(row.at(column))) {
      lengths.push_back(items.size());
    }
  }
  // For a metric of text, "1 2 3" is text.
  const bool as_text = input.wants(Kind::sequences) && !input.wants_anything() &&
                       (input.options.input || !layout.sample[0].at(column).ends_with(']'));
  if (as_text || 2 * lengths.size() <= layout.sample.size()) {
    return 0;
  }
  // Whole numbers without brackets may be a date or a telephone number.
  const bool plain = layout.sample[0].at(column).find_first_of(".[({") == std::string_view::npos;
  return !plain && std::equal(lengths.begin() + 1, lengths.end(), lengths.begin()) ? lengths[0] : 1;
}

/// Narrows the features to those that are clustered, or to a text or a list, and returns why.
const Rule& choose_contents(const Input& input, const Layout& layout, RowShape shape,
                            Roles& roles) {
  const auto has_text = [&](std::size_t at) { return layout.types[at] == ColumnType::text; };
  const Columns texts = columns_where(roles.features, has_text);
  const Columns numeric = columns_where(roles.features, std::not_fn(has_text));
  const Columns open = std::exchange(roles.features, {});
  if (input.is_for("gower") && !input.options.columns) {
    const std::optional<std::size_t> id = roles.id ? roles.id : likely_id(layout, roles);
    roles.features = columns_where(open, [&](std::size_t column) { return column != id; });
    return rules::all_attributes;
  }
  // A list outweighs fewer numbers beside it, and series are lists of any length.
  const Columns lists = columns_where(texts, [&](std::size_t column) {
    return shape != RowShape::points && length_of_lists(input, layout, column) >
                                            (input.wants_only(Kind::series) ? 0 : numeric.size());
  });
  if (lists.size() > 1) {
    input.refuse(nullptr, "{} hold lists; choose the one to cluster with {}",
                 list_columns(layout, lists), input.flag(&ReadOptions::columns));
  }
  if (lists.size() == 1) {
    roles.list = lists[0];
    return rules::lists_in_cells;
  }
  if (input.wants(Kind::sequences) &&
      (roles.text = column_of_text(input, layout, numeric, texts))) {
    return rules::only_text_column;
  }
  const Columns north =
      named_for(layout, input.is_for("haversine") ? numeric : Columns(), Sense::latitude);
  const Columns east = named_for(layout, north.size() == 1 ? numeric : Columns(), Sense::longitude);
  roles.features = input.options.columns ? open
                   : east.size() == 1    ? Columns{north[0], east[0]}
                                         : numeric;
  return east.size() == 1 ? rules::coordinates : rules::all_numbers;
}

}  // namespace

Roles guess_roles(Input& input, const Layout& layout, RowShape shape) {
  Roles roles{.id = column_chosen(input, layout, &ReadOptions::id_column),
              .truth = column_chosen(input, layout, &ReadOptions::truth_column),
              .features = columns_chosen(input, layout)};
  if (shape == RowShape::points && !roles.id) {
    roles.id = owner_column(layout);
    input.guess(rules::point_owner, nullptr, spell_column(layout, *roles.id));
  }
  for (std::size_t column = 0; !input.options.columns && column < layout.types.size(); ++column) {
    if (layout.types[column] != ColumnType::blank && column != roles.id && column != roles.truth &&
        !is_named_as_id(layout, column)) {
      roles.features.push_back(column);
    }
  }
  if (!input.options.columns || roles.features.size() == 1) {
    const Rule& rule = choose_contents(input, layout, shape, roles);
    // Rows of any length may go on beyond the columns that were seen.
    const bool open_ended = shape == RowShape::ragged && !roles.features.empty();
    input.guess(rule, nullptr, open_ended ? "" : spell_columns(layout, roles.contents()));
  }
  if (!roles.id && (roles.id = likely_id(layout, roles))) {
    input.guess(is_named_as_id(layout, *roles.id) ? rules::named_as_id : rules::distinct_text,
                nullptr, spell_column(layout, *roles.id));
  }
  return roles;
}

}  // namespace genielab::io
