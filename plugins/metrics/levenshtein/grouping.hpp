// Which sequences share the lanes of a bundle, whose cost follows its longest member.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "metrics/levenshtein/text.hpp"

namespace genielab::levenshtein {

/// With fewer pairs than this, Myers' recurrence on each is quicker than a bundle of all.
inline constexpr std::size_t fewest_lanes = 12;

struct Member {
  Rank rank;
  std::uint32_t position;  ///< in the caller's list
  Count length;
};

struct Grouping {
  /// Longest first.
  std::vector<std::vector<Member>> groups;
  /// Those with too few others of nearly their length.
  std::vector<Member> loners;
};

/// In each group `fewest_lanes` members have about half the greatest length or more, so that the
/// memory of its bundle is linear in the number of symbols.
inline Grouping group_by_length(std::vector<Member> members, std::size_t lanes) {
  std::sort(members.begin(), members.end(),
            [](const Member& a, const Member& b) { return a.length > b.length; });
  Grouping grouping;
  for (std::span<const Member> rest = members; !rest.empty();) {
    if (rest.size() < fewest_lanes || rest[0].length > 2 * rest[fewest_lanes - 1].length + 16) {
      grouping.loners.push_back(rest[0]);
      rest = rest.subspan(1);
    } else {
      const auto group = rest.first(std::min(lanes, rest.size()));
      grouping.groups.emplace_back(group.begin(), group.end());
      rest = rest.subspan(group.size());
    }
  }
  return grouping;
}

}  // namespace genielab::levenshtein
