#include "mst/sieve/bottlenecks.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cstddef>
#include <genielab/plugin/random.hpp>
#include <vector>

namespace genielab::test {
namespace {

/// Each object hangs from one of the `reach` before it. The edges are in a random order of weight.
std::vector<Edge> random_tree(Rank count, Rank reach) {
  Random random(count + reach);
  std::vector<Edge> tree;
  for (Rank object = 1; object < count; ++object) {
    const auto parent = static_cast<Rank>(object - 1 - random.below(std::min(object, reach)));
    tree.push_back({parent, object, static_cast<double>(random.below(20))});
  }
  std::sort(tree.begin(), tree.end(), lighter);
  return tree;
}

TEST_CASE("the bottleneck of two objects is the edge that joins them in Kruskal's algorithm") {
  for (const Rank count : {2, 32, 33, 150}) {
    for (const Rank reach : {1, 3, 150}) {
      const std::vector<Edge> tree = random_tree(count, reach);
      const sieve::Bottlenecks bottlenecks(tree);
      DisjointSets sets(count);
      std::size_t wrong = 0;
      for (Gap gap = 0; gap < tree.size(); ++gap) {
        for (Rank a = 0; a < count; ++a) {
          for (Rank b = 0; b < count && sets.find(a) == sets.find(tree[gap].from); ++b) {
            const bool joined_now = sets.find(b) == sets.find(tree[gap].to);
            wrong += joined_now && bottlenecks.between(a, b) != gap ? 1 : 0;
          }
        }
        sets.unite(tree[gap].from, tree[gap].to);
      }
      CHECK_EQ(wrong, 0);
    }
  }
}

}  // namespace
}  // namespace genielab::test
