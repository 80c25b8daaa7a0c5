// Seeded inputs for the tests of this folder, and a short way to run a method on them.
#pragma once

#include <cmath>
#include <genielab/plugin/parameters.hpp>
#include <genielab/plugin/random.hpp>
#include <optional>
#include <string_view>
#include <vector>

#include "cluster/clusterer.hpp"
#include "support/plugins.hpp"

namespace genielab::test {

/// Row r lies in cube r % cubes. The cubes have side 1, and start at whole multiples of `spacing`.
inline objects::Objects cubes_of_points(std::size_t count, std::size_t dimension, std::size_t cubes,
                                        double spacing) {
  Random random(count);
  std::vector<double> values;
  for (std::size_t row = 0; row < count; ++row) {
    for (std::size_t axis = 0; axis < dimension; ++axis) {
      values.push_back(spacing * static_cast<double>(row % cubes) + random.uniform());
    }
  }
  return objects::make_vectors(std::move(values), dimension);
}

/// Whole-number distances along a line within each island, and infinite ones between islands.
inline objects::Objects island_matrix(std::size_t count, std::size_t islands) {
  Random random(islands);
  std::vector<double> places(count);
  for (double& place : places) {
    place = static_cast<double>(random.below(count));
  }
  std::vector<double> condensed;
  for (std::size_t a = 0; a < count; ++a) {
    for (std::size_t b = a + 1; b < count; ++b) {
      condensed.push_back(a % islands == b % islands ? std::abs(places[a] - places[b]) : infinity);
    }
  }
  return objects::make_matrix(std::move(condensed), count);
}

struct MethodRun {
  std::optional<cluster::Hierarchy> hierarchy;
  /// Empty if no k was given.
  cluster::Partition partition;
  std::uint64_t evaluations = 0;
};

inline MethodRun run_method(std::string_view method_spec, std::string_view metric_spec,
                            const objects::Objects& objects,
                            std::optional<std::size_t> clusters = std::nullopt,
                            const host::Job& on = job(), std::uint64_t seed = 0) {
  const std::vector<std::size_t> counts(clusters ? 1 : 0, clusters.value_or(0));
  const cluster::Clustering all =
      cluster::Clusterer({registry(), objects, metric(metric_spec), seed})
          .run(method(method_spec), counts, on);
  return {all.hierarchy, clusters ? all.cuts[0].partition : cluster::Partition(),
          all.cost.evaluations};
}

}  // namespace genielab::test
