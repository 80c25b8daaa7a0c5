// Edges as 128-bit keys, which a vectorised sort puts in the order of `lighter`.
//
// This header alone needs Highway (hwy and hwy_contrib), so plugin.hpp does not include it.
#pragma once

#include <hwy/base.h>
#include <hwy/contrib/sort/vqsort.h>
#include <hwy/targets.h>

#include <algorithm>
#include <bit>
#include <genielab/plugin/space.hpp>
#include <span>

namespace genielab::keys {

/// Ordered by `hi`, then `lo`.
using Key = hwy::uint128_t;

inline constexpr auto less = [](const Key& a, const Key& b) {
  return static_cast<bool>((a.hi < b.hi) | ((a.hi == b.hi) & (a.lo < b.lo)));
};

/// The bits of doubles that are not negative order as the doubles do, once -0 is +0.
inline Key make_key(double distance, std::uint64_t tie_breaker) {
  Key key;
  key.hi = std::bit_cast<std::uint64_t>(distance + 0.0);
  key.lo = tie_breaker;
  return key;
}

inline double distance_of(const Key& key) { return std::bit_cast<double>(std::uint64_t{key.hi}); }

inline Key key_of(const Edge& edge) {
  return make_key(edge.distance, (std::uint64_t{edge.from} << 32) | edge.to);
}

inline Edge edge_of(const Key& key) {
  return {static_cast<Rank>(key.lo >> 32), static_cast<Rank>(key.lo), distance_of(key)};
}

inline void sort(std::span<Key> keys) {
  // Highway cannot sort 128-bit keys without vector registers.
  if ((hwy::SupportedTargets() & ~(HWY_SCALAR | HWY_EMU128)) != 0) {
    hwy::Sorter()(keys.data(), keys.size(), hwy::SortAscending());
  } else {
    std::sort(keys.begin(), keys.end(), less);
  }
}

}  // namespace genielab::keys
