#include "cluster/spanning_tree.hpp"

#include <algorithm>
#include <genielab/plugin/disjoint_sets.hpp>
#include <numeric>

#include "cluster/key_sort.hpp"

namespace genielab::cluster {
namespace {

constexpr std::size_t edge_grain = 1 << 15;

/// Orders edges that hold their plain distances by (weight, distance, from, to). With no cores the
/// weight is the distance.
class EdgeOrder {
 public:
  explicit EdgeOrder(std::span<const double> cores = {}) : cores_(cores) {}

  double core(Rank object) const { return cores_.empty() ? 0 : cores_[object]; }
  double weight(const Edge& edge) const {
    return std::max({edge.distance, core(edge.from), core(edge.to)});
  }

  void sort(std::span<Edge> edges, const host::Job& job) const {
    std::vector<keys::Key> order(edges.size());
    job.for_ranges(edges.size(), edge_grain, [&](std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end; ++i) {
        order[i] = cores_.empty() ? keys::key_of(edges[i]) : keys::make_key(weight(edges[i]), i);
      }
    });
    sort_keys(order, job);
    const std::vector<Edge> unsorted(edges.begin(), cores_.empty() ? edges.begin() : edges.end());
    job.for_ranges(edges.size(), edge_grain, [&](std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end; ++i) {
        edges[i] = cores_.empty() ? keys::edge_of(order[i]) : unsorted[order[i].lo];
      }
    });
    if (!cores_.empty()) {
      settle_ties(edges, order, job);
    }
  }

 private:
  /// Each run of equal weights belongs to the range in which it starts. On a lattice one run holds
  /// most edges, so a long one waits for all threads.
  static void settle_ties(std::span<Edge> edges, std::span<const keys::Key> order,
                          const host::Job& job) {
    std::vector<std::span<Edge>> long_runs(edges.size() / edge_grain + 1);
    job.for_ranges(edges.size(), edge_grain, [&](std::size_t begin, std::size_t end) {
      for (std::size_t first = begin; first < end; ++first) {
        if (first > 0 && order[first].hi == order[first - 1].hi) {
          continue;
        }
        std::size_t last = first + 1;
        while (last < order.size() && order[last].hi == order[first].hi) {
          ++last;
        }
        const std::span<Edge> run = edges.subspan(first, last - first);
        if (run.size() > edge_grain) {
          long_runs[begin / edge_grain] = run;
        } else {
          std::sort(run.begin(), run.end(), lighter);
        }
      }
    });
    for (const std::span<Edge> run : long_runs) {
      if (!run.empty()) {
        EdgeOrder().sort(run, job);
      }
    }
  }

  std::span<const double> cores_;
};

/// Turns the tree of the first copies into the tree of all objects. A repeat hangs on the lowest
/// rank that it can reach at distance zero and at its own core distance: its first copy, or a
/// different object that is as near.
void unfold(std::vector<Edge>& edges, const Ranking& ranking, const EdgeOrder& distinct_order) {
  const std::vector<Rank> firsts = ranking.first_copies();
  std::vector<Rank> anchors(ranking.rows.size());
  std::iota(anchors.begin(), anchors.end(), 0);
  for (Edge& edge : edges) {
    const bool is_as_near =
        edge.distance == 0 && distinct_order.weight(edge) == distinct_order.core(edge.to);
    edge = {firsts[edge.from], firsts[edge.to], edge.distance};
    if (is_as_near) {
      anchors[edge.to] = std::min(anchors[edge.to], edge.from);
    }
  }
  edges.reserve(anchors.size() - 1);
  for (Rank rank = 1; rank < anchors.size(); ++rank) {
    if (ranking.repeats[rank] != 0) {
      anchors[rank] = anchors[rank - 1];
      edges.push_back({anchors[rank], rank, 0});
    }
  }
}

/// Adds each pair that is nearer than the larger of its core distances, from that end.
void add_near_pairs(std::vector<Edge>& edges, const Neighbours& neighbours,
                    std::span<const double> cores, const host::Job& job) {
  std::vector<std::vector<Edge>> parts((cores.size() + edge_grain - 1) / edge_grain);
  job.for_ranges(cores.size(), edge_grain, [&](std::size_t begin, std::size_t end) {
    std::vector<Edge> part;
    for (Rank object = begin; object < end; ++object) {
      const auto ranks = neighbours.ranks_of(object);
      const auto distances = neighbours.distances_of(object);
      for (std::size_t i = 0; i < ranks.size() && distances[i] < cores[object]; ++i) {
        if (cores[ranks[i]] <= cores[object]) {
          part.push_back(make_edge(object, ranks[i], distances[i]));
        }
      }
    }
    parts[begin / edge_grain] = std::move(part);
  });
  for (const std::vector<Edge>& part : parts) {
    edges.insert(edges.end(), part.begin(), part.end());
  }
}

/// Kruskal's algorithm on sorted edges.
std::vector<Edge> lightest_tree(std::span<const Edge> edges, std::size_t count,
                                const host::Job& job) {
  std::vector<Edge> tree;
  tree.reserve(count - 1);
  DisjointSets sets(count);
  for (std::size_t i = 0; i < edges.size(); ++i) {
    if (i % edge_grain == 0) {
      job.stop_if_cancelled();
    }
    sets.prefetch_ahead(edges, i);
    if (sets.unite(edges[i].from, edges[i].to)) {
      tree.push_back(edges[i]);
    }
  }
  return tree;
}

}  // namespace

double SpanningTree::weight() const {
  return std::accumulate(edges.begin(), edges.end(), 0.0,
                         [](double sum, const Edge& edge) { return sum + edge.distance; });
}

std::vector<Edge> SpanningTree::by_rows() const { return edges_by_rows(edges, *ranking); }

std::vector<Edge> edges_by_rows(std::span<const Edge> edges, const Ranking& ranking) {
  std::vector<Edge> renamed(edges.size());
  std::transform(edges.begin(), edges.end(), renamed.begin(), [&](const Edge& edge) {
    return Edge{ranking.rows[edge.from], ranking.rows[edge.to], edge.distance};
  });
  return renamed;
}

std::vector<Edge> plain_edges(std::vector<Edge> distinct, const Ranking& ranking,
                              const host::Job& job) {
  const EdgeOrder order;
  if (ranking.has_repeats()) {
    unfold(distinct, ranking, order);
  }
  order.sort(distinct, job);
  return distinct;
}

std::vector<Edge> reachability_edges(std::span<const Edge> skeleton, const Neighbours& neighbours,
                                     const Ranking& ranking, std::uint32_t built_for,
                                     std::uint32_t reachability, const host::Job& job) {
  std::vector<Edge> edges(skeleton.begin(), skeleton.end());
  std::vector<double> cores = core_distances(neighbours, ranking, built_for);
  add_near_pairs(edges, neighbours, cores, job);
  if (reachability != built_for) {
    cores = reachability > 0 ? core_distances(neighbours, ranking, reachability)
                             : std::vector<double>();
  }
  EdgeOrder order(cores);
  order.sort(edges, job);
  edges = lightest_tree(edges, ranking.distinct, job);

  std::vector<double> cores_of_all;
  if (ranking.has_repeats()) {
    unfold(edges, ranking, order);
    for (std::size_t rank = 0, object = 0; rank < ranking.rows.size() && !cores.empty(); ++rank) {
      cores_of_all.push_back(ranking.repeats[rank] != 0 ? cores_of_all.back() : cores[object++]);
    }
    order = EdgeOrder(cores_of_all);
    order.sort(edges, job);
  }
  job.for_ranges(edges.size(), edge_grain, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      edges[i].distance = order.weight(edges[i]);
    }
  });
  return edges;
}

}  // namespace genielab::cluster
