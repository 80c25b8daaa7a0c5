// Exact nearest neighbours, in as few calls of the metric as the tree allows.
#pragma once

#include <algorithm>
#include <array>
#include <genielab/plugin.hpp>
#include <span>
#include <vector>

#include "mst/neighbour.hpp"
#include "mst/vptree/tree.hpp"

namespace genielab::vptree {

/// For one thread.
class Nearest {
 public:
  Nearest(Space space, const Tree& tree, std::size_t wanted)
      : space_(space), tree_(tree), wanted_(wanted) {}

  /// The nearest other objects of the tree, in order. The query need not be in the tree.
  std::span<const mst::Neighbour> to(Rank query) {
    query_ = query;
    heap_.clear();
    visit(tree_.nodes()[0]);
    std::sort_heap(heap_.begin(), heap_.end());
    return heap_;
  }

  std::uint64_t evaluations() const { return evaluations_; }

 private:
  /// At the radius itself, a smaller rank would still win.
  double radius() const { return heap_.size() < wanted_ ? infinity : heap_.front().distance; }

  /// Recurses no deeper than Tree::depth_limit.
  void visit(const Node& node) {
    if (tree_.lower_bound(node, path_.data()) > radius()) {
      return;
    }
    if (node.is_leaf()) {
      measure_leaf(node);
      return;
    }
    const Rank vantage = tree_.ranks()[node.vantage()];
    double distance = 0;
    if (vantage != query_) {
      distance = space_.distance(query_, vantage);
      ++evaluations_;
      offer({distance, vantage});
    }
    path_[node.depth] = tree_.shell(distance, distance);
    const std::uint32_t nearer = distance < tree_.split_radius(node) ? 0 : 1;
    visit(tree_.nodes()[node.children + nearer]);
    visit(tree_.nodes()[node.children + 1 - nearer]);
  }

  void measure_leaf(const Node& leaf) {
    std::array<Rank, Tree::leaf_size> ranks{};
    std::size_t count = 0;
    for (const Rank rank : tree_.ranks().subspan(leaf.begin, leaf.end - leaf.begin)) {
      // Judging the objects one by one costs more than a tuned metric's distance.
      if (rank != query_ &&
          (space_.fast_blocks() || !tree_.is_beyond(radius(), rank, leaf, path_.data()))) {
        ranks[count++] = rank;
      }
    }
    if (count == 0) {
      return;
    }
    std::array<double, Tree::leaf_size> bounds{};
    std::array<double, Tree::leaf_size> distances{};
    bounds.fill(radius());
    space_.distances(query_, std::span(ranks).first(count), bounds.data(), distances.data());
    evaluations_ += count;
    for (std::size_t i = 0; i < count; ++i) {
      offer({distances[i], ranks[i]});
    }
  }

  void offer(const mst::Neighbour& neighbour) {
    if (heap_.size() == wanted_) {
      if (!(neighbour < heap_.front())) {
        return;
      }
      std::pop_heap(heap_.begin(), heap_.end());
      heap_.pop_back();
    }
    heap_.push_back(neighbour);
    std::push_heap(heap_.begin(), heap_.end());
  }

  Space space_;
  const Tree& tree_;
  std::size_t wanted_;
  Rank query_ = 0;
  std::vector<mst::Neighbour> heap_;             ///< the farthest on top
  std::array<Shell, Tree::depth_limit> path_{};  ///< around the vantage points above
  std::uint64_t evaluations_ = 0;
};

}  // namespace genielab::vptree
