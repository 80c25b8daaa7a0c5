#include "metrics/hausdorff/probes.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <span>
#include <vector>

#include "metrics/hausdorff/definition.hpp"
#include "metrics/hausdorff/range.hpp"
#include "metrics/whole_numbers.hpp"

namespace genielab::hausdorff {

namespace {

/// That many of all the points, at even intervals.
std::vector<Vector> sample_points(Objects objects, std::size_t points, std::size_t count) {
  std::vector<Vector> sample;
  std::size_t passed = 0;
  for (Rank rank = 0; sample.size() < count;) {
    const auto set = objects.get<PointSet>(rank);
    if (const std::size_t next = sample.size() * points / count - passed; next < set.size()) {
      sample.push_back(set[next]);
    } else {
      passed += set.size();
      ++rank;
    }
  }
  return sample;
}

}  // namespace

/// Farthest-first traversal (Gonzalez 1985) of a sample of the points.
std::vector<double> choose_probes(Objects objects) {
  const std::size_t dimension = objects.dimension();
  const std::size_t points = count_points(objects);
  const std::size_t count =
      std::min(metrics::round_up(2 * points / objects.count() + 1, probe_granule), most_probes);
  const std::vector<Vector> sample = sample_points(objects, points, std::min(points, 8 * count));

  std::vector<double> probes(count * dimension);
  std::vector<double> gaps(sample.size(), infinity);
  for (std::size_t probe = 0; probe < count && !gaps.empty(); ++probe) {
    const Vector farthest = sample[std::max_element(gaps.begin(), gaps.end()) - gaps.begin()];
    std::copy(farthest.begin(), farthest.end(), &probes[probe * dimension]);
    for (std::size_t i = 0; i < gaps.size(); ++i) {
      gaps[i] = std::min(gaps[i], sum_of_squares(sample[i], farthest, 1));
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
