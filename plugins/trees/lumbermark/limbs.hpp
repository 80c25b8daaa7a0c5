// Lumbermark (Gagolewski 2026, arXiv 2604.07143): cuts the heaviest edges of a tree that leave
// enough on both sides.
#pragma once

#include <algorithm>
#include <cstdint>
#include <genielab/plugin/services.hpp>
#include <genielab/plugin/tree.hpp>
#include <vector>

#include "trees/copies.hpp"
#include "trees/rooted_tree.hpp"
#include "trees/splits.hpp"

namespace genielab::lumbermark {

inline std::uint32_t reachability(trees::Tree tree) {
  return tree.mutual_reachability().value_or(5);
}

/// The cut that makes j clusters leaves a mass of max(size, factor N / j) on both sides, of N in
/// all.
struct LeastMass {
  double factor = 0.25;
  std::uint32_t size = 10;

  std::uint32_t operator()(std::uint32_t total, std::uint32_t clusters) const {
    return std::max(size, static_cast<std::uint32_t>(factor * total / clusters));
  }
};

/// The tree with every edge contracted that has too little on one side ever to be cut. It is small,
/// so a pass over it for each cut costs next to nothing.
class Trunk {
 public:
  Trunk(trees::Tree tree, std::span<const trees::Branch> branches, LeastMass least,
        std::uint32_t clusters)
      : node_of_(tree.count()) {
    const std::vector<std::uint32_t> below = masses_below(tree, branches, reachability(tree) > 0);
    total_ = below[0];
    const std::uint32_t needed = least(total_, clusters);
    nodes_.push_back({.below = total_});
    for (std::size_t i = branches.size(); i-- > 0;) {
      const auto [child, parent, edge] = branches[i];
      node_of_[child] = node_of_[parent];
      if (std::min(below[child], total_ - below[child]) >= needed && !tree.repeats(child)) {
        node_of_[child] = nodes_.size();
        nodes_.push_back({.parent = node_of_[parent], .edge = edge, .below = below[child]});
      }
    }
    tops_.push_back(0);
  }

  std::uint32_t total() const { return total_; }

  /// The lower end of the heaviest edge with that mass on both sides, or 0 if there is none.
  std::uint32_t heaviest_leaving(std::uint32_t mass) const {
    std::uint32_t best = 0;
    for (std::uint32_t i = 1; i < nodes_.size(); ++i) {
      const Node& node = nodes_[i];
      const std::uint32_t above = nodes_[tops_[node.cluster]].below - node.below;
      if (std::min(node.below, above) >= mass && (best == 0 || node.edge > nodes_[best].edge)) {
        best = i;
      }
    }
    return best;
  }

  /// Makes a new cluster of what hangs below a node, and returns the cluster that it left.
  std::uint32_t cut_above(std::uint32_t top) {
    const std::uint32_t old = nodes_[top].cluster;
    const std::uint32_t fresh = tops_.size();
    for (std::uint32_t i = top; i != tops_[old];) {
      i = nodes_[i].parent;
      nodes_[i].below -= nodes_[top].below;
    }
    tops_.push_back(top);
    nodes_[top].cluster = fresh;
    for (Node& node : std::span(nodes_).subspan(top + 1)) {
      if (node.cluster == old && nodes_[node.parent].cluster == fresh) {
        node.cluster = fresh;
      }
    }
    return old;
  }

  std::vector<std::uint32_t> labels() && {
    for (std::uint32_t& entry : node_of_) {
      entry = nodes_[entry].cluster;
    }
    return std::move(node_of_);
  }

 private:
  struct Node {
    std::uint32_t parent = 0;
    std::uint32_t edge = 0;
    std::uint32_t below = 0;  ///< the mass of its subtree within its cluster
    std::uint32_t cluster = 0;
  };

  /// Mutual reachability pushes stragglers out to the leaves, which then have no mass. An object
  /// with copies is no straggler, wherever the ties have hung it.
  static std::vector<std::uint32_t> masses_below(trees::Tree tree,
                                                 std::span<const trees::Branch> branches,
                                                 bool skip_leaves) {
    std::vector<std::uint32_t> below(tree.count());
    std::vector<bool> is_parent(tree.count());
    const auto mass = [&](Rank object, bool is_leaf) {
      return skip_leaves && is_leaf && !trees::has_copies(tree, object) ? 0 : 1;
    };
    std::uint32_t root_degree = 0;
    for (const trees::Branch& branch : branches) {
      below[branch.child] += mass(branch.child, !is_parent[branch.child]);
      below[branch.parent] += below[branch.child];
      is_parent[branch.parent] = true;
      root_degree += branch.parent == 0 ? 1 : 0;
    }
    below[0] += mass(0, root_degree == 1);
    return below;
  }

  std::vector<Node> nodes_;  ///< parents before their children
  std::vector<std::uint32_t> node_of_;
  std::vector<std::uint32_t> tops_;  ///< each cluster's highest node
  std::uint32_t total_ = 0;
};

/// Up to that many clusters: fewer if no edge is left that qualifies. The branches are those
/// under reachability(tree).
inline trees::Splits chop(trees::Tree tree, std::span<const trees::Branch> branches,
                          Services services, LeastMass least, std::uint32_t clusters) {
  Trunk trunk(tree, branches, least, clusters);
  std::vector<std::uint32_t> origins{0};
  while (origins.size() < clusters) {
    services.progress(1);
    const std::uint32_t top = trunk.heaviest_leaving(least(trunk.total(), origins.size() + 1));
    if (top == 0) {
      break;
    }
    origins.push_back(trunk.cut_above(top));
  }
  return {std::move(trunk).labels(), std::move(origins)};
}

}  // namespace genielab::lumbermark
