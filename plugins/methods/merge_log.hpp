// The merges of an agglomerative method, found in any order and reported by height.
#pragma once

#include <algorithm>
#include <cmath>
#include <genielab/plugin/parameters.hpp>
#include <genielab/plugin/space.hpp>
#include <span>
#include <vector>

namespace genielab::methods {

/// A cluster is named by its smallest rank, and pairs of clusters are ordered as edges between
/// their names. Complete, average and Ward linkage are reducible under that order: a merged cluster
/// is no nearer to a third than the nearer of its parts. So reciprocal nearest neighbours can merge
/// in any order, and sorting gives what merging the closest pair each time would give.
class MergeLog {
 public:
  explicit MergeLog(std::span<Edge> merges)
      : merges_(merges), latest_(merges.size() + 1, Edge{0, 0, 0}) {}

  std::size_t size() const { return size_; }
  bool full() const { return size_ == merges_.size(); }

  /// Rounding may put a merge just before one that made its parts; it is then raised to follow.
  void add(Rank a, Rank b, double height) {
    Edge merge = make_edge(a, b, height);
    const Edge part = std::max(latest_[a], latest_[b], lighter);
    merge.distance = std::max(height, part.distance);
    if (lighter(merge, part)) {
      merge.distance = std::nextafter(merge.distance, infinity);
    }
    latest_[merge.from] = merge;
    merges_[size_++] = merge;
  }

  void sort() { std::sort(merges_.begin(), merges_.end(), lighter); }

 private:
  std::span<Edge> merges_;
  std::size_t size_ = 0;
  std::vector<Edge> latest_;  ///< by name: the merge that made the cluster
};

}  // namespace genielab::methods
