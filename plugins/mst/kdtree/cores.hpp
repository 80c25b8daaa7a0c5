// The core distances of mutual reachability, in the order and the units of the tree.
#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "mst/kdtree/tree.hpp"

namespace genielab::kdtree {

class Cores {
 public:
  Cores(Space space, Services services, const Tree& tree)
      : points_(std::make_unique_for_overwrite<Core[]>(tree.count())), least_(tree.nodes().size()) {
    const std::span<const double> by_rank = space.core_distances();
    services.parallel_ranges(tree.count(), 1 << 15, [&](auto begin, auto end, auto /*worker*/) {
      for (Position point = begin; point < end; ++point) {
        const double distance = by_rank[tree.rank(point)];
        const double norm = tree.placement().apart_at(distance);
        points_[point] = {distance,
                          tree.placement().norm() == Norm::euclidean ? norm * norm : norm};
      }
    });
    for (std::size_t index = least_.size(); index-- > 0;) {
      const Node& node = tree.nodes()[index];
      least_[index] = node.is_leaf() ? least_between(node.begin, node.end)
                                     : std::min(least_[node.children], least_[node.children + 1]);
    }
  }

  double distance(Position point) const { return points_[point].distance; }
  /// As a search measures it; see Keys.
  double length(Position point) const { return points_[point].length; }
  /// The least length of a node's points.
  double least_in(std::uint32_t node) const { return least_[node]; }

 private:
  struct Core {
    double distance;
    double length;
  };

  double least_between(Position begin, Position end) const {
    double least = infinity;
    for (Position point = begin; point < end; ++point) {
      least = std::min(least, length(point));
    }
    return least;
  }

  std::unique_ptr<Core[]> points_;
  std::vector<double> least_;
};

}  // namespace genielab::kdtree
