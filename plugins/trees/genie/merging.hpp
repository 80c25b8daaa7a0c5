// The Genie merge (Gagolewski, Bartoszuk and Cena 2016).
#pragma once

#include <algorithm>
#include <array>
#include <genielab/plugin/disjoint_sets.hpp>
#include <genielab/plugin/services.hpp>
#include <genielab/plugin/space.hpp>
#include <vector>

namespace genielab::genie {

/// The unused edges of a tree, lightest first, and the clusters that they would join.
///
/// One cursor finds the lightest edge. Another finds the lightest that touches a cluster of the
/// smallest size: sizes only grow, so an edge that it has passed stays unfit until the smallest
/// size changes. It then starts again, on at most n / size edges, which sums to O(n log n).
class UnusedEdges {
 public:
  struct Taken {
    std::uint32_t edge;
    std::uint32_t sizes[2];
  };

  /// From single objects.
  explicit UnusedEdges(std::span<const Edge> edges)
      : UnusedEdges(edges, DisjointSets(edges.size() + 1),
                    {0, static_cast<std::uint32_t>(edges.size() + 1)}) {}

  /// From clusters that the edges connect, of which with_size[s] have the size s.
  UnusedEdges(std::span<const Edge> edges, DisjointSets clusters,
              std::vector<std::uint32_t> with_size)
      : clusters_(std::move(clusters)), with_size_(std::move(with_size)), left_(edges.size()) {
    pending_.reserve(edges.size());
    for (std::uint32_t i = 0; i < edges.size(); ++i) {
      pending_.push_back({i, edges[i].from, edges[i].to, 1});
    }
  }

  std::size_t left() const { return left_; }

  Taken take_lightest() {
    while (pending_[lightest_].smaller_size == used) {
      ++lightest_;
    }
    clusters_.prefetch_ahead(pending_, lightest_);
    resolve(pending_[lightest_]);
    return take(pending_[lightest_]);
  }

  Taken take_lightest_touching_smallest() {
    if (with_size_[smallest_] == 0) {
      restart();
    }
    while (true) {
      while (next_candidate_ == candidate_count_) {
        list_candidates();
      }
      Pending& edge = pending_[candidates_[next_candidate_++]];
      if (edge.smaller_size != used && resolve(edge) == smallest_) {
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
    /// Of the two clusters, when the edge was last looked at; or `used`.
    std::uint32_t smaller_size;
  };

  void restart() {
    while (with_size_[smallest_] == 0) {
      ++smallest_;
    }
    if (left_ < pending_.size() / 2) {
      std::erase_if(pending_, [](const Pending& edge) { return edge.smaller_size == used; });
      lightest_ = 0;
    }
    scanned_ = 0;
    next_candidate_ = candidate_count_;
  }

  /// Lists the next few edges that may touch a smallest cluster, and fetches their clusters.
  void list_candidates() {
    std::size_t count = 0;
    std::size_t position = std::max(scanned_, lightest_);
    for (; count < candidates_.size() && position < pending_.size(); ++position) {
      candidates_[count] = position;
      count += pending_[position].smaller_size <= smallest_ ? 1 : 0;
    }
    for (const std::uint32_t candidate : std::span(candidates_).first(count)) {
      clusters_.prefetch(pending_[candidate].from);
      clusters_.prefetch(pending_[candidate].to);
    }
    for (const std::uint32_t candidate : std::span(candidates_).first(count)) {
      clusters_.prefetch_parent(pending_[candidate].from);
      clusters_.prefetch_parent(pending_[candidate].to);
    }
    scanned_ = position;
    candidate_count_ = count;
    next_candidate_ = 0;
  }

  /// Moves an edge's ends to their roots, and returns the smaller size.
  std::uint32_t resolve(Pending& edge) {
    edge.from = clusters_.find(edge.from);
    edge.to = clusters_.find(edge.to);
    edge.smaller_size =
        std::min(clusters_.size_of_root(edge.from), clusters_.size_of_root(edge.to));
    return edge.smaller_size;
  }

  Taken take(Pending& edge) {
    const std::uint32_t a = clusters_.size_of_root(edge.from);
    const std::uint32_t b = clusters_.size_of_root(edge.to);
    clusters_.link(edge.from, edge.to);
    if (a + b >= with_size_.size()) {
      with_size_.resize(a + b + 1);
    }
    --with_size_[a];
    --with_size_[b];
    ++with_size_[a + b];
    --left_;
    edge.smaller_size = used;
    return {edge.edge, {a, b}};
  }

  DisjointSets clusters_;
  std::vector<std::uint32_t> with_size_;  ///< how many clusters have each size
  std::vector<Pending> pending_;
  std::size_t left_;
  std::size_t lightest_ = 0;
  std::uint32_t smallest_ = 1;
  std::size_t scanned_ = 0;
  std::array<std::uint32_t, 64> candidates_{};
  std::size_t candidate_count_ = 0;
  std::size_t next_candidate_ = 0;
};

/// While the index of the cluster sizes is at most the threshold, merges along the lightest unused
/// edge; otherwise along the lightest that touches a cluster of the smallest size. `inequity` is
/// the index at the start. Calls record(edge, was_forced) for each merge. O(n log n), plus n
/// updates of the index.
template <class Index, class Record>
void merge(UnusedEdges unused, Index index, double inequity, double threshold, Services services,
           Record record) {
  while (unused.left() > 0) {
    if (unused.left() % 4096 == 0) {
      services.progress(1);  // The tree was nearly all the work, but the host may want a stop.
    }
    const bool forced = inequity > threshold;
    const auto taken = forced ? unused.take_lightest_touching_smallest() : unused.take_lightest();
    record(taken.edge, forced);
    inequity = index.merge(taken.sizes[0], taken.sizes[1]);
  }
}

}  // namespace genielab::genie
