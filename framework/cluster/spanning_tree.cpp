#include "cluster/spanning_tree.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "cluster/key_sort.hpp"
#include "cluster/ranking.hpp"
#include "host/calls.hpp"

namespace genielab::cluster {
namespace {

constexpr std::size_t edge_grain = 1 << 15;

/// The ranks of the objects that are not repeats.
std::vector<Rank> first_copies(const Ranking& ranking) {
  std::vector<Rank> firsts;
  firsts.reserve(ranking.rows.size());
  for (Rank rank = 0; rank < ranking.rows.size(); ++rank) {
    if (!ranking.repeats[rank]) {
      firsts.push_back(rank);
    }
  }
  return firsts;
}

/// Turns the tree of the first copies into the tree of all objects. A repeat hangs on the lowest
/// rank at distance zero from it: its first copy, or a different object that is as near.
void unfold(std::vector<Edge>& edges, const Ranking& ranking) {
  const std::vector<Rank> firsts = first_copies(ranking);
  std::vector<Rank> anchors(ranking.rows.size());
  std::iota(anchors.begin(), anchors.end(), 0);
  for (Edge& edge : edges) {
    edge = {firsts[edge.from], firsts[edge.to], edge.distance};
    if (edge.distance == 0) {
      anchors[edge.to] = std::min(anchors[edge.to], edge.from);
    }
  }
  edges.reserve(anchors.size() - 1);
  for (Rank rank = 1; rank < anchors.size(); ++rank) {
    if (ranking.repeats[rank]) {
      anchors[rank] = anchors[rank - 1];
      edges.push_back({anchors[rank], rank, 0});
    }
  }
}

/// Sorts edges between ranks by the tie rule, and renames their ends to rows of the file.
void order_by_rank(std::vector<Edge>& edges, std::span<const std::uint32_t> rows,
                   const host::ThreadPool& pool) {
  // The bits of doubles that are not negative order as the doubles do.
  std::vector<SortKey> keys(edges.size());
  pool.for_ranges(edges.size(), edge_grain, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      keys[i].hi = std::bit_cast<std::uint64_t>(edges[i].distance);
      keys[i].lo = (std::uint64_t{edges[i].from} << 32) | edges[i].to;
    }
  });
  sort_keys(keys, pool);
  pool.for_ranges(edges.size(), edge_grain, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      edges[i] = {rows[keys[i].lo >> 32], rows[static_cast<Rank>(keys[i].lo)],
                  std::bit_cast<double>(std::uint64_t{keys[i].hi})};
    }
  });
}

SpanningTree tree_of_first_copies(const Problem& problem, const Ranking& ranking,
                                  const host::Configured& strategy, const host::Job& job) {
  std::vector<std::uint32_t> rows = first_copies(ranking);
  for (std::uint32_t& entry : rows) {
    entry = ranking.rows[entry];
  }
  const host::Space space(problem.metric, problem.objects, std::move(rows), job, problem.cache);
  host::BuiltTree built = host::call_strategy(strategy, space, problem.registry, job);
  const auto evaluations =
      job.team != nullptr ? job.team->sum(space.evaluations()) : space.evaluations();
  return {std::move(built.edges), built.strategy, evaluations, space.rows().size()};
}

}  // namespace

double SpanningTree::weight() const {
  return std::accumulate(edges.begin(), edges.end(), 0.0,
                         [](double sum, const Edge& edge) { return sum + edge.distance; });
}

SpanningTree spanning_tree(const Problem& problem, const host::Configured& strategy,
                           const host::Job& job) {
  const Ranking ranking = rank_objects(problem.objects, problem.seed, job.pool);
  SpanningTree tree = tree_of_first_copies(problem, ranking, strategy, job);
  if (tree.distinct < ranking.rows.size()) {
    unfold(tree.edges, ranking);
  }
  order_by_rank(tree.edges, ranking.rows, job.pool);
  return tree;
}

}  // namespace genielab::cluster
