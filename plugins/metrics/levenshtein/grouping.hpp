// Which sequences, or pairs of them, share the lanes of a bundle. Its cost follows the longest.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "metrics/levenshtein/text.hpp"

namespace genielab::levenshtein {

/// With fewer pairs than this, Myers' recurrence on each is quicker than a bundle of all.
inline constexpr std::size_t fewest_lanes = 24;

/// A sequence, or for a pair just its position and the greater length.
struct Member {
  Rank rank;
  std::uint32_t position;  ///< in the caller's list
  Count length;
};

std::vector<Member> members_of(const Text& text, std::span<const Rank> ranks);

/// `bounds` may be null. Any bound beyond the longest distance serves as well as an infinite one.
std::vector<Count> limits_of(const double* bounds, std::size_t count);

/// Longest first.
void sort_by_length(std::span<Member> members);

/// Those of one limit keep their order. `limits` are by position.
std::vector<Member> sorted_by_limit(std::vector<Member> members, std::span<const Count> limits);

struct Grouping {
  std::vector<std::span<const Member>> groups;
  /// Those with too few others of nearly their length.
  std::vector<Member> loners;
};

/// Reorders the members. In each group `fewest_lanes` have about half the greatest length or more,
/// so that the memory of its bundle is linear in the number of symbols.
Grouping group_by_length(std::span<Member> members, std::size_t lanes);

}  // namespace genielab::levenshtein
