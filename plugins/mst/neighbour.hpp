// An entry in an object's list of its nearest others.
#pragma once

#include <genielab/plugin.hpp>
#include <span>

namespace genielab::mst {

struct Neighbour {
  double distance;
  Rank rank;

  /// Among one object's edges, this is the order of the tie rule.
  bool operator<(const Neighbour& other) const {
    return distance != other.distance ? distance < other.distance : rank < other.rank;
  }
};

/// Answers a search for one query, from a list in order that is at least as long as it asks.
inline void write_row(const genielab_search& search, Rank query, std::span<const Neighbour> list) {
  const std::size_t start = std::size_t{query - search.first_query} * search.neighbours;
  for (std::size_t i = 0; i < search.neighbours; ++i) {
    search.ranks[start + i] = list[i].rank;
    search.distances[start + i] = list[i].distance;
  }
}

}  // namespace genielab::mst
