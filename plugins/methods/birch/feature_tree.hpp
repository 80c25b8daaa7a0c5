// The tree of clustering features of Zhang, Ramakrishnan and Livny (1996).
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "methods/points.hpp"

namespace genielab::methods {

/// A summary of some points. It keeps the mean and the scatter about it, which lose no precision
/// far from the origin, where the paper's sums would.
struct Feature {
  double count = 0;
  std::vector<double> mean;
  double scatter = 0;  ///< the sum of squared distances to the mean

  double scatter_with(const Feature& other) const {
    const double weight = count * other.count / (count + other.count);
    return scatter + other.scatter + weight * squared_distance(mean, other.mean);
  }

  void absorb(const Feature& other) {
    scatter = scatter_with(other);
    count += other.count;
    for (std::size_t i = 0; i < mean.size(); ++i) {
      mean[i] += (other.mean[i] - mean[i]) * other.count / count;
    }
  }
};

class FeatureTree {
 public:
  /// A subcluster's root-mean-square radius stays within `threshold`.
  FeatureTree(double threshold, std::size_t branching_factor)
      : threshold_(threshold), branching_factor_(branching_factor), nodes_(1) {}

  std::uint64_t evaluations() const { return evaluations_; }

  /// The nearest subcluster absorbs the point if it can. Otherwise the point starts a new one.
  void insert(std::span<const double> point) {
    const Feature single{1, {point.begin(), point.end()}, 0};
    std::vector<Step> path;
    std::size_t node = root_;
    while (path.size() < height_) {
      path.push_back({node, nearest_entry(nodes_[node], point)});
      Entry& entry = nodes_[node][path.back().entry];
      entry.feature.absorb(single);
      node = entry.child;
    }
    if (!absorbed(nodes_[node], single)) {
      nodes_[node].push_back({single, no_child});
      split_upwards(node, std::move(path));
    }
  }

  Rows subcluster_centroids() const {
    std::vector<std::span<const double>> means;
    for (const Node& node : nodes_) {
      for (const Entry& entry : node) {
        if (entry.child == no_child) {
          means.emplace_back(entry.feature.mean);
        }
      }
    }
    Rows centroids(means.size(), means.front().size());
    for (std::size_t row = 0; row < means.size(); ++row) {
      centroids.assign(row, means[row]);
    }
    return centroids;
  }

 private:
  static constexpr std::size_t no_child = SIZE_MAX;

  struct Entry {
    Feature feature;
    std::size_t child;
  };
  using Node = std::vector<Entry>;

  struct Step {
    std::size_t node;
    std::size_t entry;
  };

  double square_to(const Entry& entry, std::span<const double> point) {
    ++evaluations_;
    return squared_distance(entry.feature.mean, point);
  }

  std::size_t nearest_entry(const Node& node, std::span<const double> point) {
    std::pair<double, std::size_t> best{square_to(node.front(), point), 0};
    for (std::size_t entry = 1; entry < node.size(); ++entry) {
      best = std::min(best, {square_to(node[entry], point), entry});
    }
    return best.second;
  }

  bool absorbed(Node& leaf, const Feature& single) {
    if (leaf.empty()) {
      return false;
    }
    Feature& nearest = leaf[nearest_entry(leaf, single.mean)].feature;
    if (nearest.scatter_with(single) / (nearest.count + 1) > threshold_ * threshold_) {
      return false;
    }
    nearest.absorb(single);
    return true;
  }

  void split_upwards(std::size_t node, std::vector<Step> path) {
    while (nodes_[node].size() > branching_factor_) {
      const std::size_t sibling = split(node);
      if (path.empty()) {
        nodes_.push_back({summary_of(node), summary_of(sibling)});
        root_ = nodes_.size() - 1;
        ++height_;
        return;
      }
      const Step parent = path.back();
      path.pop_back();
      nodes_[parent.node][parent.entry] = summary_of(node);
      nodes_[parent.node].push_back(summary_of(sibling));
      node = parent.node;
    }
  }

  std::pair<std::size_t, std::size_t> farthest_entries(const Node& node) {
    std::pair<std::size_t, std::size_t> farthest{0, 1};
    double most = 0;
    for (std::size_t a = 0; a < node.size(); ++a) {
      for (std::size_t b = a + 1; b < node.size(); ++b) {
        const double square = square_to(node[a], node[b].feature.mean);
        if (square > most) {
          most = square;
          farthest = {a, b};
        }
      }
    }
    return farthest;
  }

  /// The two farthest entries each take those nearer to them. Returns the node of the second.
  std::size_t split(std::size_t node) {
    const Node entries = std::exchange(nodes_[node], {});
    const auto [first, second] = farthest_entries(entries);
    nodes_.emplace_back();
    for (std::size_t entry = 0; entry < entries.size(); ++entry) {
      const std::span<const double> mean = entries[entry].feature.mean;
      const bool stays =
          entry == first || square_to(entries[first], mean) < square_to(entries[second], mean);
      (stays ? nodes_[node] : nodes_.back()).push_back(entries[entry]);
    }
    return nodes_.size() - 1;
  }

  Entry summary_of(std::size_t node) const {
    Feature sum = nodes_[node].front().feature;
    for (const Entry& entry : std::span(nodes_[node]).subspan(1)) {
      sum.absorb(entry.feature);
    }
    return {std::move(sum), node};
  }

  double threshold_;
  std::size_t branching_factor_;
  std::vector<Node> nodes_;
  std::size_t root_ = 0;
  std::size_t height_ = 0;  ///< levels above the leaves
  std::uint64_t evaluations_ = 0;
};

}  // namespace genielab::methods
