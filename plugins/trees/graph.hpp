// The graph of near neighbours, on which partitions are judged and smoothed.
#pragma once

#include <array>
#include <cstdint>
#include <genielab/plugin/services.hpp>
#include <genielab/plugin/tree.hpp>
#include <memory>
#include <span>
#include <vector>

#include "trees/rooted_tree.hpp"

namespace genielab::trees {

/// A distinct object. Nodes follow a walk of the spanning tree, so that neighbours in space are
/// mostly neighbours in memory.
using Node = std::uint32_t;

struct Link {
  Node to;
  float weight;
};

/// Links each distinct object to its 15 nearest and along the spanning tree, so it is connected.
///
/// An object's scale s is the root mean square distance to those neighbours (after Zelnik-Manor and
/// Perona 2004). A link of length d weighs about exp(-(d / s)^2) under the smaller scale of its
/// ends, and an eighth of that unless each end counts the other among its nearest. So a sparse
/// cluster has little hold on a dense one, and the hubs of many dimensions little on anything.
/// Copies add weight, and only an infinite distance weighs nothing.
class Graph {
 public:
  /// Needs two distinct objects. Make it before asking for any tree, and name the largest M that
  /// will be asked for: one search for neighbours and one for a tree then serve all.
  Graph(Tree tree, Services services, std::uint32_t reachability);

  /// A large graph has only 8 neighbours for each node. Its borders are long enough to be measured
  /// without more, which would take most of the time.
  static bool is_large(Node size) { return size > 1U << 18; }

  Node size() const { return objects_.size(); }

  /// Calls visitor(link) for each link of a node. A link is seen from both of its ends.
  template <class Visitor>
  void visit(Node node, Visitor visitor) const {
    for (std::uint32_t i = 0; i < width_; ++i) {
      const Octet& octet = row(node)[i / 8];
      visitor(Link{octet.others[i % 8], octet.weights[i % 8]});
    }
    for (std::size_t i = extra_starts_[node]; i < extra_starts_[node + 1]; ++i) {
      visitor(extras_[i]);
    }
  }

  /// The nodes with a link to another cluster, in order.
  std::vector<Node> border(std::span<const std::uint32_t> labels) const;

  /// The tree that the graph was made with, by objects.
  std::span<const Branch> tree() const { return branches_; }

  std::uint32_t copies(Node node) const { return copies_[node]; }
  /// The weight that links a node's copies to each other.
  double loop(Node node) const { return copies_[node] - 1; }
  /// The weight of all its links and its loop.
  double volume(Node node) const { return volumes_[node]; }
  /// Higher where objects lie closer: the root of the copies, over the scale.
  double density(Node node) const { return densities_[node]; }
  /// The volume, with each weight times the densities at its two ends.
  double dense_volume(Node node) const { return dense_volumes_[node]; }
  /// The intrinsic dimension of the objects.
  double dimension() const { return dimension_; }

  /// From a label for each object to one for each node, and back.
  std::vector<std::uint32_t> of_nodes(std::span<const std::uint32_t> labels) const;
  void to_objects(std::span<const std::uint32_t> of_nodes, std::span<std::uint32_t> labels) const;

 private:
  class Builder;

  /// Eight links in one cache line.
  struct alignas(64) Octet {
    std::array<Node, 8> others;
    std::array<float, 8> weights;
  };

  /// The links to a node's nearest, and then to itself in the places left over.
  std::span<Octet> row(Node node) const {
    const std::size_t length = (width_ + 7) / 8;
    return {&rows_[node * length], length};
  }

  /// The lowest and the highest node that a node has links to.
  struct Reach {
    Node lowest;
    Node highest;
  };

  std::vector<Branch> branches_;
  std::vector<Reach> reaches_;
  std::vector<Rank> objects_;  ///< each node's first copy
  std::vector<std::uint32_t> copies_;
  std::vector<double> volumes_;
  std::vector<double> densities_;
  std::vector<double> dense_volumes_;
  double dimension_ = 0;

  std::uint32_t width_ = 0;
  /// An array, so that the threads which fill it are the first to touch it.
  std::unique_ptr<Octet[]> rows_;
  /// The links that are not in a node's own row.
  std::vector<Link> extras_;
  std::vector<std::size_t> extra_starts_;
};

/// How many nodes a task of a parallel loop takes.
inline constexpr std::size_t node_grain = 4096;

}  // namespace genielab::trees
