#include "io/formats/column_list.hpp"

#include <numeric>

#include "io/text.hpp"
#include "objects/nearest_name.hpp"

namespace genielab::io {
namespace {

std::optional<std::size_t> column_at(const Layout& layout, std::string_view position) {
  const std::uint64_t number = parse_count(position).value_or(0);
  return number >= 1 && number <= layout.types.size() ? std::optional(number - 1) : std::nullopt;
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
  std::string remedy = fmt::format("give a position from 1 to {}", layout.types.size());
  if (has_letter(wanted)) {
    remedy = names.empty() ? fmt::format("no header was found, so use {}, or {}",
                                         input.flag(&ReadOptions::header, "yes"), remedy)
                           : objects::suggest_name(wanted, names);
  }
  input.refuse(nullptr, "{}: there is no column {}; {}", input.flag(setting), excerpt(wanted),
               remedy);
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

std::string list_columns(const Layout& layout, std::span<const std::size_t> columns) {
  constexpr std::size_t most_listed = 10;
  std::string list = columns.size() == 1 ? "column " : "columns ";
  for (std::size_t i = 0; i + 1 < std::min(columns.size(), most_listed); ++i) {
    list += layout.title_of(columns[i]) + ", ";
  }
  return list + (columns.size() > most_listed ? "..., " : "") + layout.title_of(columns.back());
}

}  // namespace genielab::io
