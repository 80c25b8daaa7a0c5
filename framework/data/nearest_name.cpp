#include "data/nearest_name.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <numeric>
#include <utility>
#include <vector>

namespace genielab::data {
namespace {

std::size_t caseless_edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const unsigned char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 0; j < b.size(); ++j) {
      const bool same = std::tolower(letter) == std::tolower(static_cast<unsigned char>(b[j]));
      const std::size_t best = std::min({diagonal + (same ? 0 : 1), row[j] + 1, row[j + 1] + 1});
      diagonal = std::exchange(row[j + 1], best);
    }
  }
  return row.back();
}

}  // namespace

std::string suggest_name(std::string_view unknown, std::span<const std::string> valid) {
  if (valid.empty()) {
    return "there are none";
  }
  const auto nearest = std::min_element(valid.begin(), valid.end(), [&](auto& a, auto& b) {
    return caseless_edit_distance(unknown, a) < caseless_edit_distance(unknown, b);
  });
  constexpr std::size_t most_listed = 30;
  return fmt::format("did you mean \"{}\"? Valid: {}{}", *nearest,
                     fmt::join(valid.first(std::min(valid.size(), most_listed)), ", "),
                     valid.size() > most_listed ? ", ..." : "");
}

}  // namespace genielab::data
