// Which columns of a table are the objects, and which one names them.
#include <algorithm>
#include <cstddef>
#include <functional>
#include <iterator>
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
Columns columns_where(const Columns& columns, Test holds) {
  Columns found;
  std::ranges::copy_if(columns, std::back_inserter(found), holds);
  return found;
}

Columns named_for(const Layout& layout, const Columns& columns, Sense sense) {
  return columns_where(columns, [&](auto at) { return suggests(layout.name_of(at), sense); });
}

bool is_index(const Layout& layout, std::size_t column) {
  const std::string_view name = layout.name_of(column);
  const bool may_count =
      name.empty() || (column == 0 && (is_made_of_nouns(name) || is_one_of(name, {"idx", "row"})));
  return !layout.names.empty() && layout.types[column] != ColumnType::blank &&
         ((suggests(name, Sense::row_names) && (column == 0 || !name.empty())) ||
          (may_count && layout.sample.size() > 1 && counts_rows(layout.sample_of(column))));
}

/// Whether its name says that a column tells objects apart, as that of `judge,1,2,3` does.
bool is_named_as_id(const Layout& layout, std::size_t column) {
  const std::string_view name = layout.name_of(column);
  const bool heads_numbers = column == 0 && layout.names.size() > 2 &&
                             suggests(name, Sense::object) &&
                             std::all_of(layout.names.begin() + 1, layout.names.end(), is_number);
  // PLINK's ids of a family and of an individual.
  const bool numbers_people =
      is_one_of(name, {"fid", "iid"}) && layout.types[column] != ColumnType::text;
  return is_index(layout, column) || is_one_of(name, {"id"}) || heads_numbers || numbers_people ||
         (column == 0 && !name.empty() && suggests(name, Sense::id));
}

std::size_t position_of_name(const Layout& layout, std::string_view word) {
  return std::ranges::find(layout.names, word, lower_case) - layout.names.begin();
}

/// The column named "object", or else the first, unless that only numbers the points.
std::size_t owner_column(const Layout& layout) {
  const std::size_t named = position_of_name(layout, "object");
  const bool numbers_points = is_index(layout, 0) && !find_repeat(layout.sample_of(0));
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
  const bool usable = layout.types[column] == ColumnType::text && !roles.uses(column) &&
                      !find_repeat(layout.sample_of(column));
  return usable ? std::optional(column) : std::nullopt;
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
  Columns found = named_for(layout, texts, Sense::sequence);
  if (texts.empty() || (!numeric.empty() && input.wants_anything()) ||
      (!numeric.empty() && found.empty() &&
       (input.wants(Kind::vectors) || integers_are_the_objects(input, layout, numeric)))) {
    return std::nullopt;
  }
  if (!found.empty()) {
    return found[0];
  }
  found = columns_where(texts, [&](auto at) { return are_residues(layout.sample_of(at)); });
  const std::vector<std::string> names = layout.sample_of(0);
  const auto is_numbered = [](const std::string& name) {
    return !name.empty() && is_digit(name.back());
  };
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

/// Sets the features, the text or the list, and returns why.
const Rule& choose_contents(const Input& input, const Layout& layout, RowShape shape,
                            Roles& roles) {
  Columns open;
  for (std::size_t column = 0; column < layout.types.size(); ++column) {
    if (layout.types[column] != ColumnType::blank && !roles.uses(column) &&
        !is_named_as_id(layout, column)) {
      open.push_back(column);
    }
  }
  const auto has_text = [&](std::size_t column) {
    return layout.types[column] == ColumnType::text;
  };
  const Columns texts = columns_where(open, has_text);
  const Columns numeric = columns_where(open, std::not_fn(has_text));
  if (input.is_for("gower")) {
    const std::optional<std::size_t> id = roles.id ? roles.id : likely_id(layout, roles);
    roles.features = columns_where(open, [&](std::size_t column) { return column != id; });
    return rules::all_attributes;
  }
  // A list outweighs fewer numbers beside it, and series are lists of any length.
  const Columns lists = columns_where(texts, [&](std::size_t column) {
    const std::size_t length =
        shape == RowShape::points ? 0 : length_of_lists(input, layout, column);
    return length > numeric.size() || (length > 0 && input.wants_only(Kind::series));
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
  const Columns north = named_for(layout, numeric, Sense::latitude);
  const Columns east = named_for(layout, numeric, Sense::longitude);
  const bool places = input.is_for("haversine") && north.size() == 1 && east.size() == 1;
  roles.features = places ? Columns{north[0], east[0]} : numeric;
  return places ? rules::coordinates : rules::all_numbers;
}

void take_chosen_contents(const Input& input, const Layout& layout, Roles& roles) {
  roles.features = columns_chosen(input, layout);
  if (roles.features.size() != 1) {
    return;
  }
  const std::size_t column = roles.features[0];
  if (length_of_lists(input, layout, column) > 0) {
    roles.list = column;
  } else if (input.wants(Kind::sequences) && (layout.types[column] == ColumnType::text ||
                                              are_digit_strings(input, layout.sample_of(column)))) {
    roles.text = column;
  }
  roles.features.resize(roles.list || roles.text ? 0 : 1);
}

}  // namespace

Roles guess_roles(Input& input, const Layout& layout, RowShape shape) {
  Roles roles{.id = column_chosen(input, layout, &ReadOptions::id_column),
              .truth = column_chosen(input, layout, &ReadOptions::truth_column)};
  if (shape == RowShape::points && !roles.id) {
    roles.id = owner_column(layout);
    input.guess(rules::point_owner, nullptr, spell_column(layout, *roles.id));
  }
  if (input.options.columns) {
    take_chosen_contents(input, layout, roles);
  } else {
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
