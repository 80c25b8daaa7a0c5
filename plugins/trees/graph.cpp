#include "trees/graph.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "trees/arithmetic.hpp"
#include "trees/copies.hpp"
#include "trees/dimension.hpp"
#include "trees/rooted_tree.hpp"

namespace genielab::trees {
namespace {

constexpr std::uint32_t most_neighbours = 15;
constexpr float one_way_share = 0.125F;

/// The root mean square of the finite distances, which rise.
double scale_of(std::span<const double> distances) {
  while (!distances.empty() && distances.back() == infinity) {
    distances = distances.first(distances.size() - 1);
  }
  if (distances.empty() || distances.back() == 0) {
    return 0;
  }
  double sum = 0;
  for (const double distance : distances) {
    const double share = distance / distances.back();
    sum += share * share;
  }
  return distances.back() * std::sqrt(sum / static_cast<double>(distances.size()));
}

}  // namespace

class Graph::Builder {
 public:
  Builder(Graph& graph, Tree tree, Services services, Neighbours neighbours)
      : graph_(graph),
        tree_(tree),
        services_(services),
        count_(distinct_count(tree)),
        neighbours_(neighbours),
        edges_(tree.edges(0)) {
    // Among few objects, 15 would reach across the clusters.
    graph.width_ = std::min(neighbours_.count(), std::max(2U, count_ / 5));
  }

  void build() {
    walk_tree();
    gather_rows();
    measure_densities();
    add_extras(weigh_rows());
    sum_volumes();
  }

 private:
  struct Extra {
    Node from;
    Link link;
  };

  struct Uplink {
    Node parent = 0;
    std::uint32_t edge = 0;
  };

  template <class Step>
  void for_each_node(Step step) const {
    services_.parallel_ranges(count_, node_grain, [&](Node begin, Node end, unsigned) {
      services_.progress(1);
      for (Node node = begin; node < end; ++node) {
        step(node);
      }
    });
  }

  /// Numbers the nodes in preorder.
  void walk_tree() {
    std::vector<Branch> upward = branches(edges_);
    if (count_ < tree_.count()) {
      std::erase_if(upward, [&](const Branch& branch) { return tree_.repeats(branch.child); });
    }
    struct Place {
      Node node = 0;
      std::uint32_t below = 0;  ///< descendants that have no number yet
    };
    std::vector<Place> places(tree_.count());
    for (const Branch& branch : upward) {
      places[branch.parent].below += places[branch.child].below + 1;
    }
    uplinks_.resize(count_);
    for (std::size_t i = upward.size(); i-- > 0;) {
      Place& parent = places[upward[i].parent];
      Place& child = places[upward[i].child];
      child.node = parent.node + parent.below - child.below;
      parent.below -= child.below + 1;
      uplinks_[child.node] = {parent.node, upward[i].edge};
    }
    graph_.objects_.resize(count_);
    graph_.copies_.assign(count_, 1);
    node_of_row_.reserve(count_);
    for (Rank object = 0; object < tree_.count(); ++object) {
      if (tree_.repeats(object)) {
        ++graph_.copies_[node_of_row_.back()];
      } else {
        graph_.objects_[places[object].node] = object;
        node_of_row_.push_back(places[object].node);
      }
    }
  }

  /// Leaves as each weight the link's length over the node's own scale.
  void gather_rows() {
    graph_.rows_ = std::make_unique_for_overwrite<Link[]>(std::size_t{count_} * graph_.width_);
    scales_.resize(count_);
    for_each_node([&](std::uint32_t row) {
      const Node node = node_of_row_[row];
      const std::span<const double> distances = neighbours_.distances(row).first(graph_.width_);
      const double scale = scale_of(distances);
      scales_[node] = scale;
      const std::span<const Rank> others = neighbours_.ranks(row);
      const std::span<Link> links = graph_.row(node);
      for (std::size_t i = 0; i < links.size(); ++i) {
        links[i] = {node_of_row_[others[i]],
                    static_cast<float>(scale > 0 ? distances[i] / scale : distances[i])};
      }
    });
  }

  /// Objects may differ and yet be at distance 0. A scale of 0 becomes the least of the others.
  void measure_densities() {
    double least = std::numeric_limits<double>::max();
    for (const double scale : scales_) {
      least = scale > 0 ? std::min(least, scale) : least;
    }
    graph_.densities_.resize(count_);
    for_each_node([&](Node node) {
      constexpr double sparsest = 1e-100;  // Products of two stay above 0.
      scales_[node] = std::max(scales_[node], least);
      graph_.densities_[node] =
          std::sqrt(graph_.copies_[node]) * std::max(least / scales_[node], sparsest);
    });
  }

  /// `length` is over the scale of `from`. The tail falls as a power, so that of two gaps that no
  /// neighbours cross, the wider still weighs less.
  float weight(Node from, Node to, double length) const {
    constexpr double longest = 50;  // Weighs 1e-20.
    if (length == infinity) {
      return 0;
    }
    const double stretch = std::clamp(scales_[from] / scales_[to], 1.0, 1e100);
    const double scaled = std::min(length * stretch, longest);
    const double pairs = static_cast<double>(graph_.copies_[from]) * graph_.copies_[to];
    return static_cast<float>(decay<3>(scaled * scaled) * (pairs > 1 ? std::sqrt(pairs) : 1));
  }

  bool lists(Node node, Node other) const {
    unsigned found = 0;
    for (const Link& link : graph_.row(node)) {
      found |= link.to == other ? 1 : 0;
    }
    return found != 0;
  }

  /// Returns the links that the rows lack, in lists whose order no thread can change.
  std::vector<std::vector<Extra>> weigh_rows() {
    std::vector<std::vector<Extra>> lacking((count_ + node_grain - 1) / node_grain);
    for_each_node([&](Node node) {
      std::vector<Extra>& extras = lacking[node / node_grain];
      for (Link& link : graph_.row(node)) {
        link.weight = weight(node, link.to, link.weight);
        if (!lists(link.to, node)) {
          link.weight *= one_way_share;
          extras.push_back({link.to, {node, link.weight}});
        }
      }
      const auto [parent, edge] = uplinks_[node];
      if (node != 0 && !lists(node, parent) && !lists(parent, node)) {
        const double distance = edges_[edge].distance;
        const double length =
            distance < infinity ? std::min(distance / scales_[node], 1e9) : distance;
        const float bridge = one_way_share * weight(node, parent, length);
        extras.push_back({node, {parent, bridge}});
        extras.push_back({parent, {node, bridge}});
      }
    });
    return lacking;
  }

  void add_extras(const std::vector<std::vector<Extra>>& lacking) {
    std::vector<std::size_t>& starts = graph_.extra_starts_;
    starts.resize(std::size_t{count_} + 1);
    for (const std::vector<Extra>& extras : lacking) {
      for (const Extra& extra : extras) {
        ++starts[extra.from];
      }
    }
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    graph_.extras_.resize(starts.back());
    for (const std::vector<Extra>& extras : lacking) {
      for (const Extra& extra : extras) {
        graph_.extras_[--starts[extra.from]] = extra.link;
      }
    }
  }

  void sum_volumes() {
    graph_.volumes_.resize(count_);
    graph_.dense_volumes_.resize(count_);
    for_each_node([&](Node node) {
      double plain = graph_.loop(node);
      double dense = plain * graph_.density(node);
      graph_.visit(node, [&](Link link) {
        plain += link.weight;
        dense += link.weight * graph_.density(link.to);
      });
      graph_.volumes_[node] = plain;
      graph_.dense_volumes_[node] = dense * graph_.density(node);
    });
  }

  Graph& graph_;
  Tree tree_;
  Services services_;
  Node count_;
  Neighbours neighbours_;
  std::span<const Edge> edges_;
  std::vector<Node> node_of_row_;  ///< for each row of the neighbours
  std::vector<Uplink> uplinks_;
  std::vector<double> scales_;
};

Graph::Graph(Tree tree, Services services, std::uint32_t reachability) {
  const Neighbours neighbours = tree.distinct_neighbours(most_neighbours);
  tree.edges(reachability);
  Builder(*this, tree, services, neighbours).build();
  dimension_ = intrinsic_dimension(tree);
}

std::vector<std::uint32_t> Graph::of_nodes(std::span<const std::uint32_t> labels) const {
  std::vector<std::uint32_t> result(size());
  for (Node node = 0; node < size(); ++node) {
    result[node] = labels[objects_[node]];
  }
  return result;
}

void Graph::to_objects(std::span<const std::uint32_t> of_nodes,
                       std::span<std::uint32_t> labels) const {
  for (Node node = 0; node < size(); ++node) {
    std::fill_n(labels.begin() + objects_[node], copies_[node], of_nodes[node]);
  }
}

}  // namespace genielab::trees
