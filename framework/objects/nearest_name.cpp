#include "objects/nearest_name.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <numeric>
#include <utility>
#include <vector>

#include "objects/joined.hpp"

namespace genielab::objects {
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

std::string_view own_metric_name(std::string_view name) {
  constexpr std::pair<std::string_view, std::string_view> synonyms[] = {{"chebyshev", "maximum"},
                                                                        {"cityblock", "manhattan"},
                                                                        {"l1", "manhattan"},
                                                                        {"l2", "euclidean"}};
  for (const auto& [theirs, ours] : synonyms) {
    if (name == theirs) {
      return ours;
    }
  }
  return name;
}

std::string suggest_name(std::string_view unknown, std::span<const std::string> valid) {
  if (valid.empty()) {
    return "there are none";
  }
  // The start of a name counts as one slip, however much of it is missing.
  const auto slips = [&](std::string_view name) {
    constexpr std::size_t shortest_start = 3;
    const std::size_t distance = caseless_edit_distance(unknown, name);
    const bool starts_it = unknown.size() >= shortest_start && name.starts_with(unknown);
    return starts_it ? std::min<std::size_t>(distance, 1) : distance;
  };
  const auto nearest = std::min_element(valid.begin(), valid.end(),
                                        [&](auto& a, auto& b) { return slips(a) < slips(b); });
  constexpr std::size_t most_listed = 30;
  const std::string list =
      fmt::format("{}{}", joined(valid.first(std::min(valid.size(), most_listed)), ", "),
                  valid.size() > most_listed ? ", ..." : "");
  if (slips(*nearest) > std::max<std::size_t>(2, std::max(unknown.size(), nearest->size()) / 2)) {
    return "no name is near. Valid: " + list;
  }
  return fmt::format("did you mean \"{}\"? Valid: {}", *nearest, list);
}

}  // namespace genielab::objects
