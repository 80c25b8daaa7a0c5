// A few of the points, spread over the region that the sets occupy. Any choice gives the same
// distances; a good one gives tight bounds.
#pragma once

#include <cstdint>
#include <genielab/plugin/objects.hpp>
#include <span>
#include <vector>

namespace genielab::hausdorff {

inline constexpr std::size_t probe_granule = 64;
inline constexpr std::size_t most_probes = 256;

/// Point after point. Their number is a multiple of the granule, and grows with the sets' size.
std::vector<double> choose_probes(Objects objects);

/// A point of a set, its nearest probe, and the distance between them in whole units.
struct Anchor {
  std::uint64_t point : 48;
  std::uint64_t probe : 8;
  std::uint64_t units : 8;
};

/// By probe.
void sort_anchors(std::span<Anchor> anchors);

/// The first of the sorted anchors with that probe, which one of them has. A search without
/// branches, since they could not be predicted.
inline const Anchor* first_anchor(std::span<const Anchor> anchors, std::size_t probe) {
  const Anchor* first = anchors.data();
  for (std::size_t rest = anchors.size(); rest > 1; rest -= rest / 2) {
    first += rest / 2 * static_cast<std::size_t>(first[rest / 2 - 1].probe < probe);
  }
  return first;
}

}  // namespace genielab::hausdorff
