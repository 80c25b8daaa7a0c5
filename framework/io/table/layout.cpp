#include "io/table/layout.hpp"

#include "io/text.hpp"

namespace genielab::io {

std::string Layout::title_of(std::size_t column) const {
  return name_of(column).empty() ? std::to_string(column + 1) : excerpt(name_of(column));
}

std::vector<std::string> Layout::sample_of(std::size_t column) const {
  std::vector<std::string> cells;
  for (const Row& row : sample) {
    cells.emplace_back(row.at(column));
  }
  return cells;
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
