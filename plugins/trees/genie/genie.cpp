// The Genie merge (Gagolewski, Bartoszuk and Cena 2016).
#include <algorithm>
#include <array>
#include <genielab/plugin.hpp>
#include <optional>
#include <vector>

#include "trees/copies.hpp"
#include "trees/judge.hpp"

namespace genielab::genie {
namespace {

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

  explicit UnusedEdges(std::span<const Edge> edges)
      : clusters_(edges.size() + 1),
        with_size_{0, static_cast<std::uint32_t>(edges.size() + 1)},
        left_(edges.size()) {
    pending_.reserve(edges.size());
    for (std::uint32_t i = 0; i < edges.size(); ++i) {
      pending_.push_back({i, edges[i].from, edges[i].to, 1});
    }
  }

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
/// edge; otherwise along the lightest that touches a cluster of the smallest size. A threshold of
/// 1 gives single linkage. O(n log n), plus n updates of the index.
void merge(std::span<const Edge> edges, trees::Tracker index, double threshold, Services services,
           trees::Merges merges) {
  if (threshold >= 1) {
    std::copy(edges.begin(), edges.end(), merges.edges.begin());
    return;
  }
  std::vector<std::uint32_t> order(edges.size());
  UnusedEdges unused(edges);
  double inequity = 0;
  for (std::size_t step = 0; step < edges.size(); ++step) {
    if (step % 4096 == 0) {
      services.progress(1);  // The tree was nearly all the work, but the host may want a stop.
    }
    const bool forced = inequity > threshold;
    const auto taken = forced ? unused.take_lightest_touching_smallest() : unused.take_lightest();
    order[step] = taken.edge;
    merges.forced[step] = forced ? 1 : 0;
    inequity = index.merge(taken.sizes[0], taken.sizes[1]);
  }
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
      merge(tree.edges(), tree.track_inequity(inequity), tried, services, scratch);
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
    merge(edges, tree.track_inequity(inequity), used, services, merges);
  }
};

}  // namespace
}  // namespace genielab::genie

GENIELAB_EXPORT(genielab::genie::Genie)
