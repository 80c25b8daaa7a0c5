#include "metrics/levenshtein/grouping.hpp"

#include <algorithm>
#include <functional>
#include <span>
#include <utility>
#include <vector>

namespace genielab::levenshtein {

std::vector<Member> members_of(const Text& text, std::span<const Rank> ranks) {
  std::vector<Member> members(ranks.size());
  for (std::uint32_t i = 0; i < ranks.size(); ++i) {
    members[i] = {ranks[i], i, text.length(ranks[i])};
  }
  return members;
}

std::vector<Count> limits_of(const double* bounds, std::size_t count) {
  std::vector<Count> limits(count, metrics::length_limit);
  for (std::size_t i = 0; bounds != nullptr && i < count; ++i) {
    limits[i] = metrics::whole_limit(bounds[i], metrics::length_limit);
  }
  return limits;
}

void sort_by_length(std::span<Member> members) {
  std::ranges::sort(members, std::ranges::greater(), &Member::length);
}

std::vector<Member> sorted_by_limit(std::vector<Member> members, std::span<const Count> limits) {
  const auto limit = [&](const Member& member) { return limits[member.position]; };
  if (!std::ranges::is_sorted(members, {}, limit)) {
    std::ranges::stable_sort(members, {}, limit);
  }
  return members;
}

Grouping group_by_length(std::span<Member> members, std::size_t lanes) {
  if (members.size() > lanes) {
    sort_by_length(members);
  }
  Grouping grouping;
  while (members.size() >= fewest_lanes) {
    const std::span<Member> group = members.first(std::min(lanes, members.size()));
    std::swap(group[0], *std::ranges::max_element(group, {}, &Member::length));
    const auto is_near = [&](const Member& other) {
      return 2 * other.length + 16 >= group[0].length;
    };
    if (std::cmp_less(std::ranges::count_if(group, is_near), fewest_lanes)) {
      grouping.loners.push_back(group[0]);
      members = members.subspan(1);
    } else {
      grouping.groups.emplace_back(group);
      members = members.subspan(group.size());
    }
  }
  grouping.loners.insert(grouping.loners.end(), members.begin(), members.end());
  return grouping;
}

}  // namespace genielab::levenshtein
