#include "cluster/key_sort.hpp"

#include <algorithm>
#include <array>
#include <vector>

namespace genielab::cluster {
namespace {

using Keys = std::span<keys::Key>;

/// Moves the keys below a sampled median to the front, and returns how many they are.
std::size_t split_near_median(Keys part) {
  std::array<keys::Key, 511> sample{};
  for (std::size_t i = 0; i < sample.size(); ++i) {
    sample[i] = part[i * (part.size() / sample.size())];
  }
  std::nth_element(sample.begin(), sample.begin() + sample.size() / 2, sample.end(), keys::less);
  const keys::Key pivot = sample[sample.size() / 2];
  std::size_t front = 0;
  for (keys::Key& key : part) {  // Without a branch, which would be mispredicted half the time.
    const bool below = keys::less(key, pivot);
    std::swap(key, part[front]);
    front += below ? 1 : 0;
  }
  return front;
}

}  // namespace

void sort_keys(Keys all, const host::Job& job) {
  constexpr std::size_t smallest_part = 1 << 15;
  constexpr std::size_t largest_part = 1 << 23;  // The job can be stopped only between parts.
  const std::size_t wanted = std::max<std::size_t>(job.pool.threads(), all.size() / largest_part);
  std::vector<Keys> parts{all};
  while (parts.size() < wanted && all.size() / parts.size() > 2 * smallest_part) {
    std::vector<Keys> halves(2 * parts.size());
    job.for_each(parts.size(), [&](std::size_t i, unsigned /*worker*/) {
      const std::size_t front = parts[i].size() > smallest_part ? split_near_median(parts[i]) : 0;
      halves[2 * i] = parts[i].first(front);
      halves[2 * i + 1] = parts[i].subspan(front);
    });
    parts = std::move(halves);
  }
  job.for_each(parts.size(), [&](std::size_t i, unsigned /*worker*/) { keys::sort(parts[i]); });
}

}  // namespace genielab::cluster
