#include "support/brute_force.hpp"

#include <algorithm>
#include <genielab/plugin/disjoint_sets.hpp>

#include "cluster/fitted.hpp"
#include "cluster/ranking.hpp"
#include "support/plugins.hpp"

namespace genielab::test {

std::vector<Edge> all_pairs_in_order(std::string_view metric_spec, const objects::Objects& objects,
                                     std::uint64_t seed) {
  const auto rows = cluster::rank_objects(objects, seed, job()).rows;
  const host::Space space(metric(metric_spec), objects, job());
  std::vector<Edge> pairs;
  for (std::size_t a = 0; a < rows.size(); ++a) {
    for (std::size_t b = a + 1; b < rows.size(); ++b) {
      pairs.push_back({rows[a], rows[b], space.distance(rows[a], rows[b])});
    }
  }
  std::stable_sort(pairs.begin(), pairs.end(),
                   [](const Edge& a, const Edge& b) { return a.distance < b.distance; });
  return pairs;
}

std::vector<Edge> brute_force_tree(std::string_view metric_spec, const objects::Objects& objects,
                                   std::uint64_t seed) {
  DisjointSets sets(objects.count);
  std::vector<Edge> tree;
  for (const Edge& pair : all_pairs_in_order(metric_spec, objects, seed)) {
    if (sets.unite(pair.from, pair.to)) {
      tree.push_back(pair);
    }
  }
  return tree;
}

std::vector<Edge> tree_by(std::string_view strategy_spec, std::string_view metric_spec,
                          const objects::Objects& objects, std::uint64_t seed, unsigned threads) {
  const cluster::Problem problem{registry(), objects, metric(metric_spec), seed};
  return cluster::Fitted(problem).tree(strategy(strategy_spec), job(threads))->by_rows();
}

bool same_edges(std::span<const Edge> a, std::span<const Edge> b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(), [](const Edge& x, const Edge& y) {
    return x.from == y.from && x.to == y.to && x.distance == y.distance;
  });
}

}  // namespace genielab::test
