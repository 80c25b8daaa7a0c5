// GIc (Cena 2018): merges the pieces that several runs of Genie agree on, by the information
// criterion of Müller, Nowozin and Lampert (2012).
#include <algorithm>
#include <genielab/plugin.hpp>
#include <optional>
#include <string>
#include <vector>

#include "trees/arithmetic.hpp"
#include "trees/copies.hpp"
#include "trees/dimension.hpp"

namespace genielab::gic {
namespace {

using trees::logarithm;

/// The edges that some run leaves unused at that many clusters, lightest first.
std::vector<Edge> disputed_edges(trees::Tree tree, std::uint32_t clusters) {
  std::vector<Edge> disputed;
  for (const char* method : {"genie:threshold=0.1", "genie:threshold=0.3", "genie:threshold=0.5",
                             "genie:threshold=0.7"}) {
    const std::vector<Edge> merges = tree.run_hierarchy(method).value();
    for (const Edge& merge : std::span(merges).last(clusters - 1)) {
      disputed.push_back(make_edge(merge.from, merge.to, merge.distance));
    }
  }
  std::erase_if(disputed, [&](const Edge& edge) { return trees::joins_copies(tree, edge); });
  std::sort(disputed.begin(), disputed.end(), lighter);
  const auto same = [](const Edge& a, const Edge& b) { return !lighter(a, b); };
  disputed.erase(std::unique(disputed.begin(), disputed.end(), same), disputed.end());
  return disputed;
}

/// Clusters of tree edges. One of c objects and length L costs c (d ln L - (d - 1) ln c).
class Forest {
 public:
  Forest(Rank count, double dimension) : sets_(count), lengths_(count), dimension_(dimension) {}

  Rank find(Rank object) { return sets_.find(object); }

  void add(const Edge& edge) {
    const Rank a = find(edge.from);
    const Rank b = find(edge.to);
    const double length = joint_length(a, b, edge);
    lengths_[sets_.link(a, b)] = length;
  }

  /// How much an edge would raise the total cost. A cluster without length has none to compare,
  /// and goes first.
  double rise(const Edge& edge) {
    const Rank a = find(edge.from);
    const Rank b = find(edge.to);
    if (edge.distance == infinity) {
      return infinity;
    }
    if (lengths_[a] == 0 || lengths_[b] == 0) {
      return -infinity;
    }
    const double size_a = sets_.size_of_root(a);
    const double size_b = sets_.size_of_root(b);
    return cost(size_a + size_b, joint_length(a, b, edge)) -
           (cost(size_a, lengths_[a]) + cost(size_b, lengths_[b]));
  }

 private:
  double joint_length(Rank a, Rank b, const Edge& edge) const {
    const double sum = lengths_[a] + lengths_[b] + (edge.distance < infinity ? edge.distance : 0);
    return std::min(sum, std::numeric_limits<double>::max());
  }

  double cost(double size, double length) const {
    return size * (dimension_ * logarithm(length) - (dimension_ - 1) * logarithm(size));
  }

  DisjointSets sets_;
  std::vector<double> lengths_;  ///< at each root
  double dimension_;
};

/// Puts back the cheapest edge, the lightest on a tie, until `left` remain.
void put_back(std::span<const Edge> removed, std::size_t left, Forest& forest, Services services) {
  struct Offer {
    Edge edge;
    double rise;
  };
  std::vector<Offer> offers;
  for (const Edge& edge : removed) {
    offers.push_back({edge, forest.rise(edge)});
  }
  while (offers.size() > left) {
    services.progress(1);
    const auto best =
        std::min_element(offers.begin(), offers.end(),
                         [](const Offer& a, const Offer& b) { return a.rise < b.rise; });
    forest.add(best->edge);
    const Rank grown = forest.find(best->edge.from);
    offers.erase(best);
    for (Offer& offer : offers) {
      if (forest.find(offer.edge.from) == grown || forest.find(offer.edge.to) == grown) {
        offer.rise = forest.rise(offer.edge);
      }
    }
  }
}

struct Gic {
  static constexpr auto name = "gic";
  static constexpr auto summary = "Genie at four thresholds, settled by an information criterion";
  static constexpr auto flags = GENIELAB_DELEGATES;

  std::optional<double> dimension;

  void parameters(Parameters& declare) {
    declare("dimension", dimension,
            "of the data; auto counts the coordinates, or estimates it if there are none",
            {1, 1e9});
  }

  double dimension_of(trees::Tree tree) const {
    if (dimension) {
      return *dimension;
    }
    const Space space = tree.space();
    const genielab_coordinates* located = coordinates_of(space.raw());
    const bool has_norm = space.norm() != Norm::none ||
                          (located != nullptr && (located->flags & GENIELAB_OWN_COORDINATES) != 0);
    const double found = has_norm ? static_cast<double>(space.dimension())
                                  : trees::intrinsic_dimension(tree.distinct_neighbours(10),
                                                               trees::distinct_count(tree));
    tree.picked("dimension", found);
    return found;
  }

  void partition(trees::Tree tree, Services services, std::uint32_t clusters,
                 std::span<std::uint32_t> labels) const {
    Forest forest(tree.count(), dimension_of(tree));
    const std::vector<Edge> disputed = disputed_edges(tree, clusters);
    for (const Edge& edge : tree.edges()) {
      if (!std::binary_search(disputed.begin(), disputed.end(), edge, lighter)) {
        forest.add(edge);
      }
    }
    put_back(disputed, clusters - 1, forest, services);
    for (Rank object = 0; object < tree.count(); ++object) {
      labels[object] = forest.find(object);
    }
    trees::follow_first_copies(tree, labels);
  }
};

}  // namespace
}  // namespace genielab::gic

GENIELAB_EXPORT(genielab::gic::Gic)
