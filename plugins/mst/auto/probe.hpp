// A look at the surroundings of a few objects, to foresee how well a search tree would prune.
#pragma once

#include <algorithm>
#include <cmath>
#include <genielab/plugin.hpp>
#include <numeric>
#include <vector>

namespace genielab::automatic {

/// The distances that a tree search computes for each object, in a space of that dimension with
/// objects without end. Fitted to `kdtree` on normal data.
inline double search_size(double dimension) { return 60 * std::pow(1.95, dimension); }

/// A search that prunes nothing meets every object, and about half the objects need a second one.
inline double unpruned_size(Space space) { return 1.5 * space.count(); }

/// The search size in this space: the lesser of what its local dimension and its clusters allow.
inline double probe_search_size(Space space) {
  constexpr Rank queries = 24;
  constexpr std::size_t neighbours = 8;
  // Ranks are a random order, so any run of them is a sample.
  std::vector<Rank> sample(std::clamp<Rank>(space.count() / 8, 2 * neighbours, 4096));
  std::iota(sample.begin(), sample.end(), queries);
  const double sparseness = static_cast<double>(space.count()) / static_cast<double>(sample.size());

  // Levina and Bickel's (2004) estimate of the dimension, from how fast distances grow.
  std::vector<std::vector<double>> rows(queries, std::vector<double>(sample.size()));
  double growth = 0;
  for (Rank query = 0; query < queries; ++query) {
    auto& row = rows[query];
    space.distances(query, sample, nullptr, row.data());
    std::partial_sort(row.begin(), row.begin() + neighbours, row.end());
    for (std::size_t i = 0; i + 1 < neighbours; ++i) {
      const double ratio = row[neighbours - 1] / row[i];
      growth += std::isfinite(ratio) ? std::log(ratio) : 0;
    }
  }
  const double dimension = queries * (neighbours - 1) / growth;

  // A search hardly looks beyond three times the distance of the neighbours that it is after.
  double within = 0;
  for (const auto& row : rows) {
    const double radius = 3 * row[neighbours - 1] * std::pow(sparseness, -1 / dimension);
    within += static_cast<double>(
        std::count_if(row.begin(), row.end(), [&](double distance) { return distance <= radius; }));
  }
  // In many dimensions, the last searches from one cluster to the next prune little.
  const double crossing = std::clamp(dimension * dimension / 81, 1.0, 1e6);
  const double among_clusters = within / queries * sparseness * crossing;
  return std::min(
      {search_size(dimension), std::max(search_size(2), among_clusters), unpruned_size(space)});
}

}  // namespace genielab::automatic
