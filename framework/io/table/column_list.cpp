#include "io/table/column_list.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/text.hpp"
#include "objects/nearest_name.hpp"

namespace genielab::io {
namespace {

std::optional<std::size_t> column_at(const Layout& layout, std::string_view position) {
  const std::uint64_t number = parse_count(position).value_or(0);
  return number >= 1 && number <= layout.types.size() ? std::optional(number - 1) : std::nullopt;
}

/// Empty unless the item is a range of positions.
Columns column_range(const Layout& layout, std::string_view item) {
  const std::vector<std::string_view> ends = split(item, '-');
  if (ends.size() != 2 || std::count(layout.names.begin(), layout.names.end(), item) != 0) {
    return {};
  }
  const auto first = column_at(layout, ends[0]);
  const auto last = ends[1].empty() ? layout.types.size() - 1 : column_at(layout, ends[1]);
  Columns range(first && last && *first <= *last ? *last - *first + 1 : 0);
  std::iota(range.begin(), range.end(), first.value_or(0));
  return range;
}

std::size_t find_column(const Input& input, const Layout& layout, std::string_view wanted,
                        Input::Setting setting) {
  const std::vector<std::string>& names = layout.names;
  const auto named = std::find(names.begin(), names.end(), wanted);
  if (named != names.end()) {
    if (std::find(named + 1, names.end(), wanted) != names.end()) {
      input.refuse(nullptr, "{}: two columns are named {}; give the position, such as {}",
                   input.flag(setting), excerpt(wanted), named - names.begin() + 1);
    }
    return named - names.begin();
  }
  if (const std::optional<std::size_t> column = column_at(layout, wanted)) {
    return *column;
  }
  if (const Columns range = column_range(layout, wanted); range.size() == 1) {
    return range[0];
  }
  std::string remedy = fmt::format("give a position from 1 to {}", layout.types.size());
  if (has_letter(wanted)) {
    remedy = names.empty() ? fmt::format("no header was found, so use {}, or {}",
                                         input.flag(&ReadOptions::header, "yes"), remedy)
                           : objects::suggest_name(wanted, names);
  }
  input.refuse(nullptr, "{}: there is no column {}; {}", input.flag(setting), excerpt(wanted),
               remedy);
}

}  // namespace

std::optional<std::size_t> column_chosen(const Input& input, const Layout& layout,
                                         Input::Setting setting) {
  const ReadOptions::Setting& wanted = input.options.*setting;
  return wanted ? std::optional(find_column(input, layout, *wanted, setting)) : std::nullopt;
}

Columns columns_chosen(const Input& input, const Layout& layout) {
  Columns columns;
  std::vector<bool> taken(layout.types.size());
  for (const std::string& item : split_cells(input, input.options.columns.value_or(""), ',')) {
    Columns range = column_range(layout, item);
    if (range.empty()) {
      range = {find_column(input, layout, item, &ReadOptions::columns)};
    }
    for (const std::size_t column : range) {
      if (taken[column]) {
        input.refuse(nullptr, "{} lists column {} twice; keep one",
                     input.flag(&ReadOptions::columns), layout.title_of(column));
      }
      taken[column] = true;
      columns.push_back(column);
    }
  }
  return columns;
}

std::size_t count_listed_columns(const Input& input) {
  std::size_t listed = 0;
  for (const std::string& item : split_cells(input, input.options.columns.value_or(""), ',')) {
    listed += !has_letter(item) && !is_digits(item) ? 2 : 1;
  }
  return listed;
}

bool has_asked_name(const Input& input, const Row& row) {
  std::vector<std::string> asked = split_cells(input, input.options.columns.value_or(""), ',');
  asked.push_back(input.options.id_column.value_or(""));
  asked.push_back(input.options.truth_column.value_or(""));
  return std::ranges::any_of(row.cells, [&](const Cell& cell) {
    return has_letter(cell.raw()) && std::ranges::count(asked, cell.text()) > 0;
  });
}

std::string spell_column(const Layout& layout, std::size_t column) {
  const auto times_named = [&](std::string_view name) {
    return std::count(layout.names.begin(), layout.names.end(), name);
  };
  const std::string_view name = layout.name_of(column);
  if (has_letter(name) && times_named(name) == 1 && name.find('\n') == name.npos) {
    return std::string(name);
  }
  const std::string position = std::to_string(column + 1);
  return times_named(position) == 0 ? position : position + "-" + position;
}

std::string spell_columns(const Layout& layout, std::span<const std::size_t> columns) {
  constexpr std::size_t most_named = 8;
  const bool by_name = !layout.names.empty() && columns.size() <= most_named;
  std::vector<std::string> items;
  for (std::size_t first = 0, last = 0; first < columns.size(); first = ++last) {
    while (!by_name && last + 1 < columns.size() && columns[last + 1] == columns[last] + 1) {
      ++last;
    }
    // Spelling one column looks at all names, so it is done for a few only.
    items.push_back(first == last && items.size() < most_named
                        ? spell_column(layout, columns[first])
                        : fmt::format("{}-{}", columns[first] + 1, columns[last] + 1));
  }
  return join_columns(items);
}

void note_columns(Input& input, const Layout& layout, const std::vector<ColumnGroup>& groups) {
  constexpr std::size_t most_shown = 40;
  std::vector<std::string_view> uses(layout.types.size());
  for (const auto& [note, use, columns] : groups) {
    if (!columns.empty() && !note.empty()) {
      input.notes.push_back(fmt::format("{} {}", note, list_columns(layout, columns)));
    }
    for (const std::size_t column : columns) {
      uses[column] = use;
    }
  }
  Columns left_out;
  for (std::size_t column = 0; column < uses.size(); ++column) {
    if (uses[column].empty()) {
      const bool blank = layout.types[column] == ColumnType::blank;
      uses[column] = blank ? "empty" : "left out";
      left_out.insert(left_out.end(), blank ? 0 : 1, column);
    }
    const std::string name(layout.name_of(column));
    if (uses.size() <= most_shown || column == 0 || uses[column] != uses[column - 1]) {
      input.column_uses.push_back({column, column, name, name, std::string(uses[column])});
    } else {
      input.column_uses.back().last = column;
      input.column_uses.back().last_name = name;
    }
  }
  if (!left_out.empty()) {
    input.notes.push_back("left out " + list_columns(layout, left_out));
  }
}

std::string list_columns(const Layout& layout, std::span<const std::size_t> columns) {
  constexpr std::size_t most_listed = 10;
  std::string list = columns.size() == 1 ? "column " : "columns ";
  for (std::size_t i = 0; i + 1 < std::min(columns.size(), most_listed); ++i) {
    list += layout.title_of(columns[i]) + ", ";
  }
  return list + (columns.size() > most_listed ? "..., " : "") + layout.title_of(columns.back());
}

}  // namespace genielab::io
