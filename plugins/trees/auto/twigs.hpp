// Genie at several thresholds for little more than the price of one pass over the tree.
#pragma once

#include <algorithm>
#include <vector>

#include "inequity/gini/tracker.hpp"
#include "trees/genie/merging.hpp"
#include "trees/graph.hpp"
#include "trees/splits.hpp"

namespace genielab::trees {

/// A tree in pieces, each far smaller than any cluster that Genie would leave. Genie spends nearly
/// all its merges below that size, where the threshold hardly matters. In a tree of fewer than
/// 65,536 objects each piece is one object, and the result is Genie's own.
class Twigs {
 public:
  Twigs(std::span<const Edge> edges, const Graph& graph, std::uint32_t clusters)
      : sets_(edges.size() + 1) {
    const Rank count = edges.size() + 1;
    const std::size_t least_size =
        count / std::max<std::size_t>(1 << 15, std::size_t{clusters} * 64);
    for (std::size_t i = 0; i < edges.size(); ++i) {
      sets_.prefetch_ahead(edges, i);
      const Rank a = sets_.find(edges[i].from);
      const Rank b = sets_.find(edges[i].to);
      if (std::min(sets_.size_of_root(a), sets_.size_of_root(b)) < least_size) {
        sets_.link(a, b);
      } else {
        joints_.push_back(edges[i]);
      }
    }
    std::vector<std::uint32_t> twig_of(count);
    for (Rank object = 0, twigs = 0; object < count; ++object) {
      if (sets_.find(object) == object) {
        twig_of[object] = twigs++;
        add_size(sets_.size_of_root(object));
      }
    }
    for (Rank object = 0; object < count; ++object) {
      twig_of[object] = twig_of[sets_.find(object)];
    }
    for (const Edge& joint : joints_) {
      joints_of_twigs_.push_back({twig_of[joint.from], twig_of[joint.to], joint.distance});
    }
    twig_of_node_ = graph.of_nodes(twig_of);
  }

  /// The top of the hierarchy, with labels for nodes: up to that many clusters.
  Splits genie(double threshold, Services services, std::uint32_t clusters) const {
    std::vector<Edge> merges;
    genie::merge({joints_, sets_, with_size_}, gini_, gini_.index(), threshold, services,
                 [&](std::uint32_t joint, bool) { merges.push_back(joints_of_twigs_[joint]); });
    return last_merges(merges, std::min<std::size_t>(clusters, merges.size() + 1))
        .for_members(twig_of_node_);
  }

 private:
  void add_size(std::uint32_t size) {
    with_size_.resize(std::max<std::size_t>(with_size_.size(), size + 1));
    ++with_size_[size];
    gini_.insert(size);
  }

  DisjointSets sets_;
  std::vector<Edge> joints_;  ///< the edges between twigs, lightest first
  std::vector<Edge> joints_of_twigs_;
  std::vector<std::uint32_t> twig_of_node_;
  std::vector<std::uint32_t> with_size_;
  gini::Tracker gini_{0};
};

}  // namespace genielab::trees
