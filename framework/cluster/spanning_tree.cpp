#include "cluster/spanning_tree.hpp"

#include <algorithm>
#include <genielab/plugin/disjoint_sets.hpp>
#include <numeric>

#include "cluster/key_sort.hpp"

namespace genielab::cluster {
namespace {

constexpr std::size_t edge_grain = 1 << 15;

template <class KeyOf>
std::vector<keys::Key> sorted_keys(std::size_t count, const host::Job& job, KeyOf key_of) {
  std::vector<keys::Key> order(count);
  job.for_ranges(count, edge_grain, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      order[i] = key_of(i);
    }
  });
  sort_keys(order, job);
  return order;
}

/// Calls visit(first, last) for each run of equal weights that starts between `begin` and `end`.
template <class Visit>
void for_each_run(std::span<const keys::Key> order, std::size_t begin, std::size_t end,
                  Visit visit) {
  std::size_t first = begin;
  while (first > 0 && first < end && order[first].hi == order[first - 1].hi) {
    ++first;
  }
  while (first < end) {
    std::size_t last = first + 1;
    while (last < order.size() && order[last].hi == order[first].hi) {
      ++last;
    }
    visit(first, last);
    first = last;
  }
}

/// Orders edges that hold their plain distances by (weight, distance, from, to). With no cores the
/// weight is the distance.
class EdgeOrder {
 public:
  explicit EdgeOrder(std::span<const double> cores = {}) : cores_(cores) {}

  double core(Rank object) const { return cores_.empty() ? 0 : cores_[object]; }
  double weight(const Edge& edge) const {
    return std::max({edge.distance, core(edge.from), core(edge.to)});
  }

  /// Keys of weight and position, sorted.
  std::vector<keys::Key> by_weight(std::span<const Edge> edges, const host::Job& job) const {
    return sorted_keys(edges.size(), job,
                       [&](std::size_t i) { return keys::make_key(weight(edges[i]), i); });
  }

  void sort(std::span<Edge> edges, const host::Job& job) const {
    if (cores_.empty()) {
      sort_ties(edges, job);
      return;
    }
    const std::vector<keys::Key> order = by_weight(edges, job);
    const std::vector<Edge> unsorted(edges.begin(), edges.end());
    job.for_ranges(edges.size(), edge_grain, [&](std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end; ++i) {
        edges[i] = unsorted[order[i].lo];
      }
    });
    job.for_ranges(edges.size(), edge_grain, [&](std::size_t begin, std::size_t end) {
      for_each_run(order, begin, end, [&](std::size_t first, std::size_t last) {
        sort_ties(edges.subspan(first, last - first), job);
      });
    });
  }

  /// By (distance, from, to). They are mostly few, but on a lattice most edges have one weight.
  static void sort_ties(std::span<Edge> edges, const host::Job& job) {
    if (edges.size() < 256) {
      std::sort(edges.begin(), edges.end(), lighter);
      return;
    }
    const std::vector<keys::Key> order =
        sorted_keys(edges.size(), job, [&](std::size_t i) { return keys::key_of(edges[i]); });
    job.for_ranges(edges.size(), edge_grain, [&](std::size_t begin, std::size_t end) {
      std::transform(order.data() + begin, order.data() + end, &edges[begin], keys::edge_of);
    });
  }

 private:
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

/// Edges in parts, each of which one thread has made.
using Parts = std::vector<std::vector<Edge>>;

/// Adds the near pairs in which the object has the larger core distance, lightest first.
void add_near_pairs(std::vector<Edge>& edges, Rank object, const Neighbours& neighbours,
                    std::span<const double> cores, std::size_t most = SIZE_MAX) {
  const auto ranks = neighbours.ranks_of(object);
  const auto distances = neighbours.distances_of(object);
  for (std::size_t i = 0; most > 0 && i < ranks.size() && distances[i] < cores[object]; ++i) {
    if (cores[ranks[i]] <= cores[object]) {
      edges.push_back(make_edge(object, ranks[i], distances[i]));
      --most;
    }
  }
}

/// The skeleton and all near pairs under its cores, in that order.
Parts all_candidates(std::span<const Edge> skeleton, const Neighbours& neighbours,
                     std::span<const double> cores, const EdgeOrder& order, const host::Job& job) {
  Parts near((cores.size() + edge_grain - 1) / edge_grain);
  job.for_ranges(cores.size(), edge_grain, [&](std::size_t begin, std::size_t end) {
    std::vector<Edge> part;
    for (Rank object = begin; object < end; ++object) {
      add_near_pairs(part, object, neighbours, cores);
    }
    near[begin / edge_grain] = std::move(part);
  });
  Parts joined(1);
  std::vector<Edge>& edges = joined.front();
  edges.reserve(
      std::accumulate(near.begin(), near.end(), skeleton.size(),
                      [](std::size_t sum, const auto& part) { return sum + part.size(); }));
  edges.assign(skeleton.begin(), skeleton.end());
  for (std::vector<Edge>& part : near) {
    edges.insert(edges.end(), part.begin(), part.end());
    part = std::vector<Edge>();
  }
  order.sort(edges, job);
  return joined;
}

/// Edges in the order of their weights lead all over memory, in four steps.
[[gnu::always_inline]] inline void prefetch_rivals(std::span<const keys::Key> order,
                                                   std::size_t position,
                                                   std::span<const Edge> skeleton,
                                                   const Neighbours& neighbours,
                                                   std::span<const double> cores) {
  constexpr std::size_t step = 6;
  if (position + 4 * step >= order.size()) {
    return;
  }
  const auto edge_after = [&](std::size_t steps) -> const Edge& {
    return skeleton[order[position + steps * step].lo];
  };
  const auto sparser_end = [&](const Edge& edge) {
    return cores[edge.from] > cores[edge.to] ? edge.from : edge.to;
  };
  __builtin_prefetch(&edge_after(4));
  __builtin_prefetch(&cores[edge_after(3).from]);
  __builtin_prefetch(&cores[edge_after(3).to]);
  const Rank later = sparser_end(edge_after(2));
  __builtin_prefetch(neighbours.ranks_of(later).data());
  __builtin_prefetch(neighbours.distances_of(later).data());
  const auto soon = neighbours.ranks_of(sparser_end(edge_after(1)));
  for (const Rank other : soon.first(std::min<std::size_t>(soon.size(), 4))) {
    __builtin_prefetch(&cores[other]);
  }
}

/// Fewer of them, for a minimum skeleton under its own M. It has the right weights, so only edges
/// of one weight can replace each other, and of a weight that it has once only the first counts.
Parts rival_candidates(std::span<const Edge> skeleton, const Neighbours& neighbours,
                       std::span<const double> cores, const host::Job& job) {
  const std::vector<keys::Key> order = EdgeOrder(cores).by_weight(skeleton, job);
  Parts parts((order.size() + edge_grain - 1) / edge_grain);
  job.for_ranges(order.size(), edge_grain, [&](std::size_t begin, std::size_t end) {
    std::vector<Edge> part;
    part.reserve(2 * edge_grain);
    std::vector<Rank> ends;
    for_each_run(order, begin, end, [&](std::size_t first, std::size_t last) {
      prefetch_rivals(order, first, skeleton, neighbours, cores);
      const std::size_t start = part.size();
      const bool is_alone = last == first + 1;
      ends.clear();
      for (const keys::Key& key : std::span(order).subspan(first, last - first)) {
        const Edge& edge = part.emplace_back(skeleton[key.lo]);
        for (const Rank object : {edge.from, edge.to}) {
          if (cores[object] == keys::distance_of(key)) {
            ends.push_back(object);
          }
        }
      }
      std::sort(ends.begin(), ends.end());
      ends.erase(std::unique(ends.begin(), ends.end()), ends.end());
      for (const Rank object : ends) {
        add_near_pairs(part, object, neighbours, cores, is_alone ? 1 : SIZE_MAX);
      }
      EdgeOrder::sort_ties(std::span(part).subspan(start), job);
      part.resize(is_alone ? start + 1 : part.size());
    });
    parts[begin / edge_grain] = std::move(part);
  });
  return parts;
}

/// Kruskal's algorithm on sorted edges.
std::vector<Edge> lightest_tree(const Parts& parts, std::size_t count, const host::Job& job) {
  std::vector<Edge> tree;
  tree.reserve(count - 1);
  DisjointSets sets(count);
  for (const std::vector<Edge>& edges : parts) {
    for (std::size_t i = 0; i < edges.size(); ++i) {
      if (i % edge_grain == 0) {
        job.stop_if_cancelled();
      }
      sets.prefetch_ahead(edges, i);
      if (sets.unite(edges[i].from, edges[i].to)) {
        tree.push_back(edges[i]);
      }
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

std::vector<Edge> reachability_edges(Skeleton skeleton, const Neighbours& neighbours,
                                     const Ranking& ranking, std::uint32_t reachability,
                                     const host::Job& job) {
  const std::vector<double> cores =
      reachability > 0 ? core_distances(neighbours, ranking, reachability) : std::vector<double>();
  EdgeOrder order(cores);
  std::vector<Edge> edges = lightest_tree(
      skeleton.is_minimum && skeleton.reachability == reachability
          ? rival_candidates(skeleton.edges, neighbours, cores, job)
          : all_candidates(skeleton.edges, neighbours,
                           core_distances(neighbours, ranking, skeleton.reachability), order, job),
      ranking.distinct, job);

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
