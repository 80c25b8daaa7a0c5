// Jaccard's distance: 1 - |A and B| / |A or B|, and 0 between two empty sets.
#pragma once

#include <algorithm>
#include <cstdint>
#include <set>

namespace genielab::jaccard {

/// From the sum of the sets' sizes, and the number of members that are in only one.
inline double share_apart(std::int64_t sizes, std::int64_t apart) {
  const std::int64_t either = (sizes + apart) / 2;
  return either == 0 ? 0 : static_cast<double>(apart) / static_cast<double>(either);
}

inline double definition(const std::set<std::uint32_t>& a, const std::set<std::uint32_t>& b) {
  const auto both = std::ranges::count_if(a, [&](auto member) { return b.contains(member); });
  const auto either = std::ssize(a) + std::ssize(b) - both;
  return either == 0 ? 0 : static_cast<double>(either - both) / static_cast<double>(either);
}

}  // namespace genielab::jaccard
