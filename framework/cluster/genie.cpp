#include "cluster/genie.hpp"

#include <genielab/plugin/disjoint_sets.hpp>

#include "host/inequity.hpp"

namespace genielab::cluster {
namespace {

/// The unused edges of a tree, lightest first, and the clusters that they would join.
///
/// Two cursors move along the edges. One finds the lightest. The other finds the lightest that
/// touches a cluster of the smallest size: sizes only grow, so an edge that it has passed stays
/// unfit until the smallest size changes. It then starts again, on at most n / size edges, which
/// sums to O(n log n).
class UnusedEdges {
 public:
  struct Taken {
    std::uint32_t edge;
    std::uint32_t sizes[2];
  };

  explicit UnusedEdges(std::span<const Edge> edges)
      : clusters_(edges.size() + 1), with_size_(edges.size() + 2), left_(edges.size()) {
    with_size_[1] = edges.size() + 1;
    pending_.reserve(edges.size());
    for (std::uint32_t i = 0; i < edges.size(); ++i) {
      pending_.push_back({i, edges[i].from, edges[i].to});
    }
  }

  Taken take_lightest() {
    while (pending_[lightest_].edge == used) {
      ++lightest_;
    }
    return take(resolve(lightest_));
  }

  Taken take_lightest_touching_smallest() {
    if (with_size_[smallest_] == 0) {
      while (with_size_[smallest_] == 0) {
        ++smallest_;
      }
      restart();
    }
    for (forced_ = std::max(forced_, lightest_);; ++forced_) {
      if (pending_[forced_].edge == used) {
        continue;
      }
      Pending& edge = resolve(forced_);
      if (std::min(clusters_.size_of_root(edge.from), clusters_.size_of_root(edge.to)) ==
          smallest_) {
        return take(edge);
      }
    }
  }

 private:
  static constexpr std::uint32_t used = ~0U;

  struct Pending {
    std::uint32_t edge;
    Rank from;
    Rank to;
  };

  void restart() {
    forced_ = 0;
    if (left_ < pending_.size() / 4 * 3) {
      std::erase_if(pending_, [](const Pending& pending) { return pending.edge == used; });
      lightest_ = 0;
    }
  }

  /// Moves an edge's ends to their roots, and fetches those of the edges soon to come.
  Pending& resolve(std::size_t position) {
    clusters_.prefetch_ahead(pending_, position);
    Pending& edge = pending_[position];
    edge.from = clusters_.find(edge.from);
    edge.to = clusters_.find(edge.to);
    return edge;
  }

  Taken take(Pending& edge) {
    const std::uint32_t a = clusters_.size_of_root(edge.from);
    const std::uint32_t b = clusters_.size_of_root(edge.to);
    clusters_.link(edge.from, edge.to);
    --with_size_[a];
    --with_size_[b];
    ++with_size_[a + b];
    --left_;
    return {std::exchange(edge.edge, used), {a, b}};
  }

  DisjointSets clusters_;
  std::vector<std::uint32_t> with_size_;  ///< how many clusters have each size
  std::vector<Pending> pending_;
  std::size_t left_;
  std::size_t lightest_ = 0;
  std::size_t forced_ = 0;
  std::uint32_t smallest_ = 1;
};

}  // namespace

Hierarchy genie(const SpanningTree& tree, const host::Configured& index, double threshold,
                const host::Job& job) {
  Hierarchy hierarchy{{}, std::vector<bool>(tree.edges.size())};
  if (threshold >= 1) {
    hierarchy.merges = tree.edges;
    return hierarchy;
  }
  hierarchy.merges.reserve(tree.edges.size());
  UnusedEdges unused(tree.edges);
  host::InequityTracker tracker(index, tree.count(), job.label);
  double inequity = 0;
  for (std::size_t step = 0; step < tree.edges.size(); ++step) {
    const bool forced = inequity > threshold;
    const auto taken = forced ? unused.take_lightest_touching_smallest() : unused.take_lightest();
    hierarchy.merges.push_back(tree.edges[taken.edge]);
    hierarchy.forced[step] = forced;
    inequity = tracker.merge(taken.sizes[0], taken.sizes[1]);
  }
  return hierarchy;
}

}  // namespace genielab::cluster
