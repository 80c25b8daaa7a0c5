#include "io/ids.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>

#include "io/text.hpp"

namespace genielab::io {

std::optional<Repeat> find_repeat(std::span<const std::string> ids) {
  // Millions of ids are mostly numbered in order, and then need no table.
  const auto out_of_order = [](const std::string& a, const std::string& b) {
    return a.size() != b.size() ? a.size() > b.size() : a >= b;
  };
  if (std::adjacent_find(ids.begin(), ids.end(), out_of_order) == ids.end()) {
    return std::nullopt;
  }
  std::unordered_map<std::string_view, std::size_t> rows;
  for (std::size_t row = 0; row < ids.size(); ++row) {
    if (const auto [entry, is_new] = rows.try_emplace(ids[row], row); !is_new) {
      return Repeat{entry->second, row};
    }
  }
  return std::nullopt;
}

bool counts_rows(std::span<const std::string> ids) {
  const std::size_t first = !ids.empty() && ids[0] == "0" ? 0 : 1;
  for (std::size_t row = 0; row < ids.size(); ++row) {
    if (parse_count(ids[row]) != first + row) {
      return false;
    }
  }
  return true;
}

}  // namespace genielab::io
