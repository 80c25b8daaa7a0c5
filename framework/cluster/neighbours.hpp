// Each object's nearest other objects. A strategy finds them among the distinct objects.
#pragma once

#include <genielab/tree_method.h>

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "cluster/ranking.hpp"
#include "host/registry.hpp"
#include "host/space.hpp"

namespace genielab::cluster {

/// One row of `width` entries for each object, ordered by (distance, rank).
struct Neighbours {
  Neighbours(std::size_t rows, std::uint32_t row_width)
      : width(row_width), ranks(rows * width), distances(rows * width) {}

  std::span<const Rank> ranks_of(std::size_t row) const {
    return std::span(ranks).subspan(row * width, width);
  }
  std::span<const double> distances_of(std::size_t row) const {
    return std::span(distances).subspan(row * width, width);
  }
  /// As plugins get them, cut to at most that many a row.
  genielab_neighbours table(std::uint32_t wanted) const {
    return {std::min(wanted, width), width, ranks.data(), distances.data()};
  }

  std::uint32_t width;
  std::vector<Rank> ranks;
  std::vector<double> distances;
};

/// With `first_query` 0, each object's among all others. Otherwise those of the objects from there
/// on, among the objects before. The rows are shorter than `wanted` if there are too few. Throws
/// InputError if they do not fit the job's memory.
Neighbours search_neighbours(const host::Configured& strategy, const host::Space& space,
                             const host::Registry& registry, std::uint32_t wanted, Rank first_query,
                             const host::Job& job);

/// From the rows of the distinct objects to those of all, for which `wanted` is below their count.
Neighbours unfold_neighbours(const Neighbours& distinct, const Ranking& ranking,
                             std::uint32_t wanted, const host::Job& job);

/// Each distinct object's distance to its M-th nearest other object, where copies count. The rows
/// were made for at least M, which is below the count of all objects.
std::vector<double> core_distances(const Neighbours& distinct, const Ranking& ranking,
                                   std::uint32_t reachability);

}  // namespace genielab::cluster
