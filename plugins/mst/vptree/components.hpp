// Kruskal's disjoint sets, seen through the tree.
#pragma once

#include <genielab/plugin.hpp>
#include <vector>

#include "mst/vptree/tree.hpp"

namespace genielab::vptree {

/// Sets of indices, and the nodes that lie wholly within one.
class Components {
 public:
  explicit Components(const Tree& tree)
      : tree_(tree), sets_(tree.ranks().size()), united_(tree.nodes().size()) {}

  bool unite(Index a, Index b) { return sets_.unite(a, b); }
  Index of(Index index) const { return sets_.find_shared(index); }
  bool is_alone(Index index) const { return sets_.size_of_root(of(index)) == 1; }

  /// As of the last refresh.
  bool is_united(std::size_t node) const { return united_[node] != 0; }

  void refresh() {
    for (std::size_t node = united_.size(); node-- > 0;) {
      if (!is_united(node) && has_one_set(tree_.nodes()[node])) {
        united_[node] = 1;
      }
    }
  }

 private:
  bool has_one_set(const Node& node) {
    const Index set = sets_.find(node.end - 1);
    if (!node.is_leaf()) {
      const auto lies_in_set = [&](std::size_t child) {
        return is_united(child) && sets_.find(tree_.nodes()[child].begin) == set;
      };
      return lies_in_set(node.children) && lies_in_set(node.children + 1);
    }
    Index index = node.begin;
    while (index < node.end && sets_.find(index) == set) {
      ++index;
    }
    return index == node.end;
  }

  const Tree& tree_;
  DisjointSets sets_;
  std::vector<std::uint8_t> united_;
};

}  // namespace genielab::vptree
