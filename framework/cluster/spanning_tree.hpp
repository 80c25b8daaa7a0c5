// From a strategy's edges among the distinct objects to the one minimum spanning tree of all.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "cluster/neighbours.hpp"
#include "cluster/ranking.hpp"
#include "host/calls.hpp"

namespace genielab::cluster {

struct SpanningTree {
  /// Between ranks, with from < to, ordered by (weight, plain distance, from, to).
  std::vector<Edge> edges;
  std::shared_ptr<const Ranking> ranking;
  /// The strategy that built it; `auto` gives the one that it picked.
  std::string strategy;
  /// M. With 0, weights are distances.
  std::uint32_t mutual_reachability = 0;
  /// Whether it need not be the minimum.
  bool approximate = false;

  double weight() const;
  /// The same edges between rows of the file.
  std::vector<Edge> by_rows() const;
};

/// Renames the ends of edges from ranks to rows.
std::vector<Edge> edges_by_rows(std::span<const Edge> edges, const Ranking& ranking);

/// The edges of all objects, in order, from the plain tree of the distinct ones.
std::vector<Edge> plain_edges(std::vector<Edge> distinct, const Ranking& ranking,
                              const host::Job& job);

/// A spanning tree of the distinct objects under mutual reachability, with ties broken as freely as
/// genielab_space.core_distances allows. An edge may give its plain distance or its weight.
struct Skeleton {
  std::span<const Edge> edges;
  std::uint32_t reachability;
  bool is_minimum;
};

/// The edges of all objects, in order, for any M up to the skeleton's.
///
/// Call a pair near if it is nearer than one of its core distances, and so among the neighbours.
/// Any other weighs its plain distance under every smaller M, so it is in no such tree unless it is
/// in the skeleton (Neto, Naldi, Campello and Sander 2022). Kruskal's algorithm on those two sets
/// gives the tree.
std::vector<Edge> reachability_edges(Skeleton skeleton, const Neighbours& neighbours,
                                     const Ranking& ranking, std::uint32_t reachability,
                                     const host::Job& job);

}  // namespace genielab::cluster
