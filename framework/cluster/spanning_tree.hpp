// From objects to their one minimum spanning tree.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "host/registry.hpp"
#include "host/space.hpp"
#include "objects/objects.hpp"

namespace genielab::cluster {

/// What is to be clustered. What it refers to must outlive it.
struct Problem {
  const host::Registry& registry;
  const objects::Objects& objects;
  host::Configured metric;
  std::uint64_t seed = 0;
  /// Optional. It changes no result and no count of evaluations.
  const host::DistanceCache* cache = nullptr;
};

struct SpanningTree {
  /// Between rows of the file, ordered by (distance, smaller rank, larger rank). `from` is the end
  /// of smaller rank.
  std::vector<Edge> edges;
  /// The strategy that built it; `auto` gives the one that it picked.
  std::string strategy;
  std::uint64_t evaluations = 0;
  /// How many objects are left when equal ones count once.
  std::size_t distinct = 0;

  std::size_t count() const { return edges.size() + 1; }
  double weight() const;
};

/// Ranks the objects, folds equal ones, and runs the strategy on the rest.
SpanningTree spanning_tree(const Problem& problem, const host::Configured& strategy,
                           const host::Job& job);

}  // namespace genielab::cluster
