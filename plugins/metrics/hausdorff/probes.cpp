#include "metrics/hausdorff/probes.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "metrics/hausdorff/definition.hpp"
#include "metrics/whole_numbers.hpp"

namespace genielab::hausdorff {

/// Farthest-first traversal (Gonzalez 1985) of a sample of the points.
std::vector<double> choose_probes(Objects objects) {
  const genielab_objects& raw = objects.raw();
  const std::size_t dimension = raw.dimension;
  const std::size_t points = raw.offsets[raw.count] - raw.offsets[0];
  const PointSet all{{raw.values + raw.offsets[0] * dimension, points * dimension}, dimension};
  const std::size_t count =
      std::min(metrics::round_up(2 * points / raw.count + 1, probe_granule), most_probes);

  std::vector<double> probes(count * dimension);
  std::vector<double> gaps(std::min(points, 8 * count), infinity);
  const auto sample = [&](std::size_t i) { return all[i * points / gaps.size()]; };
  for (std::size_t probe = 0; probe < count && !gaps.empty(); ++probe) {
    const Vector farthest = sample(std::max_element(gaps.begin(), gaps.end()) - gaps.begin());
    std::copy(farthest.begin(), farthest.end(), &probes[probe * dimension]);
    for (std::size_t i = 0; i < gaps.size(); ++i) {
      gaps[i] = std::min(gaps[i], sum_of_squares(sample(i), farthest, 1));
    }
  }
  return probes;
}

void sort_anchors(std::span<Anchor> anchors) {
  std::array<std::size_t, most_probes> places{};
  for (const Anchor anchor : anchors) {
    ++places[anchor.probe];
  }
  std::exclusive_scan(places.begin(), places.end(), places.begin(), std::size_t{0});
  for (const Anchor anchor : std::vector(anchors.begin(), anchors.end())) {
    anchors[places[anchor.probe]++] = anchor;
  }
}

}  // namespace genielab::hausdorff
