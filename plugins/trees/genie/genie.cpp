#include <algorithm>
#include <genielab/plugin.hpp>
#include <optional>
#include <vector>

#include "trees/copies.hpp"
#include "trees/genie/merging.hpp"
#include "trees/judge.hpp"

namespace genielab::genie {
namespace {

/// A threshold of 1 gives single linkage.
void write_merges(std::span<const Edge> edges, trees::Tracker index, double threshold,
                  Services services, trees::Merges merges) {
  if (threshold >= 1) {
    std::copy(edges.begin(), edges.end(), merges.edges.begin());
    return;
  }
  std::vector<std::uint32_t> order;
  order.reserve(edges.size());
  merge(UnusedEdges(edges), index, 0, threshold, services, [&](std::uint32_t edge, bool forced) {
    merges.forced[order.size()] = forced ? 1 : 0;
    order.push_back(edge);
  });
  std::transform(order.begin(), order.end(), merges.edges.begin(),
                 [&](std::uint32_t edge) { return edges[edge]; });
}

constexpr double usual_threshold = 0.3;

struct Genie {
  static constexpr auto name = "genie";
  static constexpr auto summary = "Single linkage that keeps the cluster sizes from growing apart";

  std::optional<double> threshold = usual_threshold;
  InequityIndex inequity;

  void parameters(Parameters& declare) {
    declare("threshold", threshold, "the most inequity that is let stand; auto picks one for k",
            {0, 1});
    declare("inequity", inequity, "the index of the cluster sizes");
  }

  trees::UseOfK use_of_k() const {
    return threshold ? trees::UseOfK::unused : trees::UseOfK::required;
  }

  /// The threshold whose cut the graph of neighbours judges best. Of equal cuts, the nearest to the
  /// usual threshold wins. `scratch` is left with any merges.
  double best_threshold(trees::Tree tree, Services services, std::uint32_t clusters,
                        trees::Merges scratch) const {
    double best = usual_threshold;
    if (clusters == 1 || clusters >= trees::distinct_count(tree)) {
      return best;
    }
    const trees::Graph graph(tree, services, tree.mutual_reachability().value_or(0));
    trees::Verdict to_beat;
    for (const double tried : {usual_threshold, 0.2, 0.4, 0.1, 0.5, 0.6, 0.7}) {
      write_merges(tree.edges(), tree.track_inequity(inequity), tried, services, scratch);
      trees::Splits splits = trees::last_merges(scratch.edges, clusters);
      splits.labels = graph.of_nodes(splits.labels);
      if (const trees::Verdict verdict = judge(graph, splits, clusters)[0];
          verdict.beats(to_beat)) {
        to_beat = verdict;
        best = tried;
      }
    }
    return best;
  }

  void hierarchy(trees::Tree tree, Services services, std::uint32_t clusters,
                 trees::Merges merges) const {
    const double used = threshold ? *threshold : best_threshold(tree, services, clusters, merges);
    if (!threshold) {
      tree.picked("threshold", used);
    }
    const std::span<const Edge> edges = tree.edges();
    write_merges(edges, tree.track_inequity(inequity), used, services, merges);
  }
};

}  // namespace
}  // namespace genielab::genie

GENIELAB_EXPORT(genielab::genie::Genie)
