// Agglomerative clustering by nearest-neighbour chains (Murtagh 1983), in O(n^2) time.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "methods/linkage_matrix.hpp"
#include "methods/merge_log.hpp"

namespace genielab::methods {

/// Clusters a and b merge at `height`, and a third cluster looks on.
struct Merger {
  double size_a;
  double size_b;
  double size_third;
  double height;
};

/// Follows nearest neighbours until two are each other's, merges those, and goes on from the rest
/// of the chain. `Update` is a reducible Lance-Williams formula: built from a Merger, it maps the
/// third cluster's dissimilarities to a and to b to its dissimilarity to their union.
template <class Update>
void nearest_neighbour_chain(Space space, Services services, std::span<Edge> merges) {
  LinkageMatrix matrix(space, services);
  MergeLog log(merges);
  std::vector<LinkageMatrix::Place> chain{matrix.open(0)};
  while (!log.full()) {
    const double left = 1 - static_cast<double>(log.size()) / static_cast<double>(merges.size());
    services.progress(1 - left * left);

    const LinkageMatrix::Place tip = chain.back();
    const auto [nearest, distance] = matrix.nearest(tip);
    const auto link = std::find(chain.rbegin(), chain.rend(), nearest);
    if (link == chain.rend()) {
      chain.push_back(matrix.is_waiting(nearest) ? matrix.open(nearest) : nearest);
    } else if (link == chain.rbegin() + 1) {
      log.add(matrix.name(tip), matrix.name(nearest), distance);
      const LinkageMatrix::Place merged = matrix.merge<Update>(tip, nearest);
      chain.resize(chain.size() - 2);
      if (chain.empty()) {
        chain.push_back(merged);
      }
    } else {
      // Rounding has put an earlier link out of date.
      chain.erase(link.base(), chain.end());
    }
  }
  log.sort();
}

}  // namespace genielab::methods
