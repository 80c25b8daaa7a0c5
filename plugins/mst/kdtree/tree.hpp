// A k-d tree over a copy of the coordinates, stored axis by axis in the order of its leaves.
#pragma once

#include <cstdint>
#include <genielab/plugin.hpp>
#include <memory>
#include <vector>

#include "mst/kdtree/placement.hpp"

namespace genielab::kdtree {

/// A point's place in the order of the leaves.
using Position = std::uint32_t;

struct Node {
  Position begin = 0;
  Position end = 0;
  /// The first of two adjacent children, which come after their parent. 0 in a leaf.
  std::uint32_t children = 0;
  std::uint32_t axis = 0;
  /// Guides the order of a search: as a rule, the first child lies below it on the axis.
  double split = 0;

  bool is_leaf() const { return children == 0; }
};

/// Nodes, and for each its tight box: the lowest and the highest value of each axis in turn.
struct Nodes {
  std::vector<Node> nodes;
  std::vector<double> boxes;
};

class Tree {
 public:
  /// No path from the root is longer.
  static constexpr std::size_t depth_limit = 128;
  /// No leaf has more points.
  static constexpr std::size_t leaf_size = 32;

  /// Of the ranks from `first` up to `end`. The tree is the same for any number of threads.
  Tree(Space space, Services services, Rank first, Rank end);

  const Placement& placement() const { return placement_; }
  /// No point lies farther from the origin.
  double extent() const;
  Position count() const { return count_; }
  std::size_t dimension() const { return dimension_; }
  const double* axis(std::size_t index) const { return &axes_[index * stride_]; }
  /// From one axis to the next. Each axis ends in at least leaf_size zeros.
  std::size_t stride() const { return stride_; }
  Rank rank(Position position) const { return ranks_[position]; }
  const std::vector<Node>& nodes() const { return all_.nodes; }
  const double* box(std::size_t node) const { return &all_.boxes[2 * dimension_ * node]; }

 private:
  void copy_points(Services services, Rank first);
  void grow(Nodes& part, std::size_t node, std::size_t depth);
  void append_children(Nodes& part, std::size_t node, Position middle) const;
  void graft(std::size_t node, const Nodes& subtree);
  void fit_box(Nodes& part, std::size_t node) const;
  Position divide(Nodes& part, std::size_t node, std::size_t depth);
  Position partition(const Node& node);

  Placement placement_;
  Position count_;
  std::size_t dimension_;
  std::size_t stride_;
  std::unique_ptr<double[]> axes_;
  std::unique_ptr<Rank[]> ranks_;
  Nodes all_;
};

}  // namespace genielab::kdtree
