// Marks noise in another method's partition, by the base step of Gagolewski's Deadwood: within each
// cluster, cut the tree's edges beyond the elbow of their weights, and drop the small pieces.
#include <algorithm>
#include <cmath>
#include <genielab/plugin.hpp>
#include <optional>
#include <string>
#include <vector>

#include "trees/copies.hpp"

namespace genielab::outliers {
namespace {

using trees::noise;

constexpr std::uint32_t default_reachability = 10;

/// The least weight that is cut, from a cluster's in rising order; infinity if they have no elbow.
double elbow(std::span<const double> weights) {
  constexpr double smoothing = 0.009950166250831947;  // 1 - exp(-0.01)
  const std::span<const double> upper = weights.subspan(weights.size() / 2);
  std::vector<double> smooth(upper.begin(), upper.end());
  for (std::size_t i = 1; i < smooth.size(); ++i) {
    smooth[i] = smoothing * upper[i] + (1 - smoothing) * smooth[i - 1];
  }
  if (smooth.size() < 3 || upper.front() == upper.back()) {
    return infinity;
  }
  const auto above_chord = [&](std::size_t i) {
    return (smooth[i] - smooth.front()) / (smooth.back() - smooth.front()) -
           static_cast<double>(i) / static_cast<double>(smooth.size() - 1);
  };
  double limit = infinity;
  double highest = -infinity;
  for (std::size_t i = 1; i + 1 < smooth.size(); ++i) {
    const double here = above_chord(i);
    if (here < above_chord(i - 1) && here < above_chord(i + 1) && here >= highest) {
      highest = here;
      limit = upper[i + 1];
    }
  }
  return limit;
}

/// The tree within a partition.
class Pruning {
 public:
  Pruning(trees::Tree tree, std::span<const Edge> edges, std::span<const std::uint32_t> labels)
      : tree_(tree), edges_(edges), labels_(labels), fragments_(labels.size()) {
    std::vector<std::vector<double>> weights(cluster_count());
    for (const Edge& edge : edges) {
      if (is_inner(edge)) {
        fragments_.unite(edge.from, edge.to);
        if (edge.distance < infinity) {
          weights[labels[edge.from]].push_back(edge.distance);
        }
      }
    }
    for (const std::vector<double>& of_cluster : weights) {
      limits_.push_back(elbow(of_cluster));
    }
    largest_fragments_.resize(weights.size());
    for (Rank object = 0; object < labels.size(); ++object) {
      if (labels[object] != noise) {
        std::uint32_t& largest = largest_fragments_[labels[object]];
        largest = std::max(largest, fragment_size(object));
      }
    }
  }

  DisjointSets pieces() {
    DisjointSets pieces(labels_.size());
    for (const Edge& edge : edges_) {
      if (trees::joins_copies(tree_, edge) || holds(edge, edge.from) || holds(edge, edge.to)) {
        pieces.unite(edge.from, edge.to);
      }
    }
    return pieces;
  }

 private:
  std::uint32_t cluster_count() const {
    std::uint32_t count = 0;
    for (const std::uint32_t label : labels_) {
      count = label != noise ? std::max(count, label + 1) : count;
    }
    return count;
  }

  bool is_inner(const Edge& edge) const {
    return labels_[edge.from] == labels_[edge.to] && labels_[edge.from] != noise;
  }

  std::uint32_t fragment_size(Rank object) {
    return fragments_.size_of_root(fragments_.find(object));
  }

  /// A cluster that was not cut from this tree has fragments along its border. That alone does not
  /// make them outliers, so their edges to other clusters hold too.
  bool holds(const Edge& edge, Rank end) {
    const std::uint32_t label = labels_[end];
    return label != noise && edge.distance < limits_[label] &&
           (is_inner(edge) || fragment_size(end) < largest_fragments_[label]);
  }

  trees::Tree tree_;
  std::span<const Edge> edges_;
  std::span<const std::uint32_t> labels_;
  DisjointSets fragments_;  ///< what each cluster's own edges connect
  std::vector<std::uint32_t> largest_fragments_;
  std::vector<double> limits_;
};

struct Outliers {
  static constexpr auto name = "outliers";
  static constexpr auto summary = "Another method's clusters, with their outliers marked as noise";
  static constexpr auto flags = GENIELAB_DELEGATES;

  std::string method = "genie";
  std::optional<std::uint32_t> max_debris_size;

  void parameters(Parameters& declare) {
    declare("method", method, "the method that finds the clusters");
    declare("max_debris_size", max_debris_size,
            "the largest piece that is noise; auto is the square root of the number of objects");
  }

  static trees::UseOfK use_of_k() { return trees::UseOfK::optional; }

  void partition(trees::Tree tree, Services services, std::uint32_t clusters,
                 std::span<std::uint32_t> labels) const {
    const std::uint32_t given = tree.mutual_reachability().value_or(0);
    const std::span<const Edge> edges = tree.edges(given > 0 ? given : default_reachability);
    const std::vector<std::uint32_t> found = tree.run_partition(method, clusters);
    DisjointSets pieces = Pruning(tree, edges, found).pieces();
    // IEEE 754 defines the square root to the bit.
    const std::uint32_t debris =
        max_debris_size.value_or(static_cast<std::uint32_t>(std::sqrt(tree.count())));
    for (Rank object = 0; object < tree.count(); ++object) {
      labels[object] = pieces.size_of_root(pieces.find(object)) > debris ? found[object] : noise;
    }
    trees::follow_first_copies(tree, labels);
    const auto is_noise = [](std::uint32_t label) { return label == noise; };
    if (std::all_of(labels.begin(), labels.end(), is_noise) &&
        !std::all_of(found.begin(), found.end(), is_noise)) {
      const std::string quote = method.find(',') != std::string::npos ? "\"" : "";
      services.log("no piece has more than max_debris_size = " + std::to_string(debris) +
                   " objects; lower it in `method=outliers:max_debris_size=N,method=" + quote +
                   method + quote + "`");
    }
  }
};

}  // namespace
}  // namespace genielab::outliers

GENIELAB_EXPORT(genielab::outliers::Outliers)
