#include "cluster/key_sort.hpp"

#include <hwy/contrib/sort/vqsort.h>
#include <hwy/targets.h>

#include <algorithm>
#include <array>
#include <vector>

namespace genielab::cluster {
namespace {

bool key_less(const SortKey& a, const SortKey& b) {
  return (a.hi < b.hi) | ((a.hi == b.hi) & (a.lo < b.lo));
}

/// Moves the keys below a sampled median to the front, and returns how many they are.
std::size_t split_near_median(std::span<SortKey> keys) {
  std::array<SortKey, 511> sample{};
  for (std::size_t i = 0; i < sample.size(); ++i) {
    sample[i] = keys[i * (keys.size() / sample.size())];
  }
  std::nth_element(sample.begin(), sample.begin() + sample.size() / 2, sample.end(), key_less);
  const SortKey pivot = sample[sample.size() / 2];
  std::size_t front = 0;
  for (SortKey& key : keys) {  // Without a branch, which would be mispredicted half the time.
    const bool below = key_less(key, pivot);
    std::swap(key, keys[front]);
    front += below ? 1 : 0;
  }
  return front;
}

}  // namespace

void sort_keys(std::span<SortKey> keys, const host::ThreadPool& pool) {
  constexpr std::size_t smallest_part = 1 << 15;
  std::vector<std::span<SortKey>> parts{keys};
  while (parts.size() < pool.threads() && keys.size() / parts.size() > 2 * smallest_part) {
    std::vector<std::span<SortKey>> halves(2 * parts.size());
    pool.for_each(parts.size(), [&](std::size_t i, unsigned /*worker*/) {
      const std::size_t front = parts[i].size() > smallest_part ? split_near_median(parts[i]) : 0;
      halves[2 * i] = parts[i].first(front);
      halves[2 * i + 1] = parts[i].subspan(front);
    });
    parts = std::move(halves);
  }
  // Highway cannot sort 128-bit keys without vector registers.
  const bool vectorised = (hwy::SupportedTargets() & ~(HWY_SCALAR | HWY_EMU128)) != 0;
  pool.for_each(parts.size(), [&](std::size_t i, unsigned /*worker*/) {
    if (vectorised) {
      hwy::Sorter()(parts[i].data(), parts[i].size(), hwy::SortAscending());
    } else {
      std::sort(parts[i].begin(), parts[i].end(), key_less);
    }
  });
}

}  // namespace genielab::cluster
