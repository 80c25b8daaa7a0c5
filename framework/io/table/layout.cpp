#include "io/table/layout.hpp"

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "io/text.hpp"

namespace genielab::io {

std::string Layout::title_of(std::size_t column) const {
  return name_of(column).empty() ? std::to_string(column + 1) : excerpt(name_of(column));
}

std::size_t used_columns(std::span<const ColumnType> types) {
  while (!types.empty() && types.back() == ColumnType::blank) {
    types = types.first(types.size() - 1);
  }
  return types.size();
}

Layout lay_out(Input& input, const Survey& survey, std::vector<ColumnType> types, std::size_t top,
               bool headed, bool ragged, std::vector<std::string> names) {
  const std::size_t first = top + (headed ? 1 : 0);
  if (first >= survey.rows.size()) {
    input.refuse_as_empty();
  }
  if (headed) {
    const std::vector<Cell>& cells = survey.rows[top].cells;
    const bool shifted =
        !ragged && cells.size() + 1 == types.size() && types.back() != ColumnType::blank;
    names.assign(shifted ? 1 : 0, "");
    for (const Cell& cell : cells) {
      names.emplace_back(trim(cell.text()));
    }
  }
  names.resize(names.empty() ? 0 : types.size());
  if (top > 0) {
    input.notes.push_back(counted(top, "title line") + " skipped");
  }
  input.notes.emplace_back(names.empty() ? "no header" : "header");
  return {survey.delimiter,
          {survey.rows[first].start, survey.text.end()},
          std::span(survey.rows).subspan(first),
          std::move(types),
          std::move(names)};
}

bool Roles::uses(std::size_t column) const {
  return column == id || column == truth || column == text || column == list ||
         std::find(features.begin(), features.end(), column) != features.end();
}

Columns Roles::contents() const {
  if (text || list) {
    return {text ? *text : *list};
  }
  return features;
}

}  // namespace genielab::io
