// HDBSCAN* (Campello, Moulavi and Sander 2013), with scikit-learn's names and defaults.
#include <algorithm>
#include <genielab/plugin.hpp>
#include <numeric>
#include <optional>
#include <string>
#include <vector>

#include "trees/copies.hpp"

namespace genielab::hdbscan {
namespace {

constexpr std::uint32_t none = trees::noise;

/// The single-linkage hierarchy without its parts below the least size, built from the bottom up.
/// The density of an edge is 1 over its weight.
class CondensedTree {
 public:
  CondensedTree(std::span<const Edge> edges, std::uint32_t least_size)
      : least_size_(least_size),
        sets_(edges.size() + 1),
        home_(edges.size() + 1, none),
        next_(edges.size() + 1) {
    std::iota(next_.begin(), next_.end(), 0);
    for (std::size_t i = 0; i < edges.size() && edges[i].distance < infinity; ++i) {
      sets_.prefetch_ahead(edges, i);
      merge(sets_.find(edges[i].from), sets_.find(edges[i].to), 1 / edges[i].distance);
    }
    close_tops();
  }

  /// Keeps the clusters of the greatest total stability, or else the leaves.
  void label(bool only_leaves, std::span<std::uint32_t> labels) const {
    std::vector<double> best_below(clusters_.size());
    std::vector<std::uint32_t> label_of(clusters_.size(), none);
    for (std::uint32_t i = 0; i < clusters_.size(); ++i) {
      const Cluster& cluster = clusters_[i];
      if (i != root_ && (only_leaves ? cluster.is_leaf : cluster.stability >= best_below[i])) {
        label_of[i] = i;
      }
      if (cluster.parent != none) {
        best_below[cluster.parent] += std::max(cluster.stability, best_below[i]);
      }
    }
    for (std::size_t i = clusters_.size(); i-- > 0;) {
      const std::uint32_t parent = clusters_[i].parent;
      if (parent != none && label_of[parent] != none) {
        label_of[i] = label_of[parent];
      }
    }
    for (Rank object = 0; object < labels.size(); ++object) {
      labels[object] = home_[object] != none ? label_of[home_[object]] : none;
    }
  }

 private:
  struct Cluster {
    std::uint32_t size;
    bool is_leaf;
    double density;  ///< down to which the stability has been summed
    double stability = 0;
    std::uint32_t parent = none;

    /// Copies have an infinite density, which must not be subtracted from itself.
    void thin_to(double lower) {
      stability += density > lower ? size * (density - lower) : 0;
      density = lower;
    }
  };

  bool is_cluster(Rank root) const { return sets_.size_of_root(root) >= least_size_; }

  /// The cluster that a large set is now. An object's home is the first that held it.
  std::uint32_t cluster_of(Rank root) const { return next_[root]; }

  void merge(Rank large, Rank small, double density) {
    if (sets_.size_of_root(large) < sets_.size_of_root(small)) {
      std::swap(large, small);
    }
    const std::uint32_t size = sets_.size_of_root(large) + sets_.size_of_root(small);
    std::uint32_t cluster = clusters_.size();
    if (is_cluster(small)) {
      for (const Rank part : {large, small}) {
        clusters_[cluster_of(part)].thin_to(density);
        clusters_[cluster_of(part)].parent = cluster;
      }
      clusters_.push_back({size, false, density});
    } else if (is_cluster(large)) {
      cluster = cluster_of(large);
      clusters_[cluster].thin_to(density);
      clusters_[cluster].size = size;
      settle(small, cluster);
    } else {
      std::swap(next_[large], next_[small]);
      if (size < least_size_) {
        sets_.link(large, small);
        return;
      }
      clusters_.push_back({size, true, density});
      settle(large, cluster);
    }
    next_[sets_.link(large, small)] = cluster;
  }

  void settle(Rank ring, std::uint32_t cluster) {
    for (Rank object = ring; home_[object] == none; object = next_[object]) {
      home_[object] = cluster;
    }
  }

  /// Parts that lie infinitely far apart are the children of a root that holds nothing else.
  void close_tops() {
    std::uint32_t tops = 0;
    for (Cluster& cluster : clusters_) {
      if (cluster.parent == none) {
        cluster.thin_to(0);
        ++tops;
      }
    }
    root_ = tops == 1 ? clusters_.size() - 1 : none;
  }

  std::uint32_t least_size_;
  DisjointSets sets_;
  std::vector<Cluster> clusters_;  ///< children before their parents
  std::vector<std::uint32_t> home_;
  /// Links the objects of a small set in a ring. At the root of a large one, it is the cluster.
  std::vector<std::uint32_t> next_;
  std::uint32_t root_ = none;
};

struct Hdbscan {
  static constexpr auto name = "hdbscan";
  static constexpr auto summary = "HDBSCAN*: the most stable dense clusters, and noise; chooses k";

  std::uint32_t min_cluster_size = 5;
  std::optional<std::uint32_t> min_samples;
  std::string cluster_selection_method = "eom";

  void parameters(Parameters& declare) {
    declare("min_cluster_size", min_cluster_size, "the fewest objects that make a cluster",
            {.minimum = 2});
    declare("min_samples", min_samples,
            "the objects within a core distance, its own too; auto is min_cluster_size",
            {.minimum = 1});
    declare("cluster_selection_method", cluster_selection_method,
            "eom for the most stable clusters, or leaf for the finest");
  }

  std::uint32_t reachability(std::optional<std::uint32_t> given) const {
    if (given && min_samples && *min_samples != *given + 1) {
      throw Error(GENIELAB_BAD_INPUT,
                  "min_samples is the mutual reachability plus 1; give only one of the two");
    }
    return given.value_or(min_samples.value_or(min_cluster_size) - 1);
  }

  void partition(trees::Tree tree, Services /*services*/, std::span<std::uint32_t> labels) const {
    const bool only_leaves = cluster_selection_method == "leaf";
    if (!only_leaves && cluster_selection_method != "eom") {
      throw Error(GENIELAB_BAD_INPUT, "cluster_selection_method is eom or leaf, not \"" +
                                          cluster_selection_method + '"');
    }
    const std::span<const Edge> edges = tree.edges(reachability(tree.mutual_reachability()));
    CondensedTree(edges, min_cluster_size).label(only_leaves, labels);
    trees::follow_first_copies(tree, labels);
  }
};

}  // namespace
}  // namespace genielab::hdbscan

GENIELAB_EXPORT(genielab::hdbscan::Hdbscan)
