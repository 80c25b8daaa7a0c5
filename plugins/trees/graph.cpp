#include "trees/graph.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "trees/arithmetic.hpp"
#include "trees/copies.hpp"
#include "trees/dimension.hpp"

namespace genielab::trees {
namespace {

constexpr float one_way_share = 0.125F;

/// The root mean square of the finite distances, which rise.
double scale_of(std::span<const double> distances) {
  while (!distances.empty() && distances.back() == infinity) {
    distances = distances.first(distances.size() - 1);
  }
  if (distances.empty() || distances.back() == 0) {
    return 0;
  }
  const double per_longest = 1 / std::max(distances.back(), std::numeric_limits<double>::min());
  double sum = 0;
  for (const double distance : distances) {
    const double share = distance * per_longest;
    sum += share * share;
  }
  return distances.back() * std::sqrt(sum / static_cast<double>(distances.size()));
}

/// The tail falls as a power, so that of two gaps that no neighbours cross, the wider weighs less.
float weight_at(float length) {
  const float least = length < std::numeric_limits<float>::infinity() ? 1e-20F : 0;
  return decay<3>(length * length) + least;
}

}  // namespace

class Graph::Builder {
 public:
  Builder(Graph& graph, Tree tree, Services services, std::uint32_t reachability)
      : graph_(graph),
        tree_(tree),
        services_(services),
        count_(distinct_count(tree)),
        neighbours_(tree.distinct_neighbours(is_large(count_) ? 8 : 15)),
        edges_(tree.edges(reachability)) {
    // Among few objects, 15 would reach across the clusters.
    graph.width_ = std::min(neighbours_.count(), std::max(2U, count_ / 5));
  }

  void build() {
    graph_.dimension_ = intrinsic_dimension(neighbours_, count_);
    walk_tree();
    gather_rows();
    measure_densities();
    add_extras(weigh_rows());
    summarise_links();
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
    graph_.branches_ = branches(edges_);
    std::vector<Branch> upward = graph_.branches_;
    if (count_ < tree_.count()) {
      std::erase_if(upward, [&](const Branch& branch) { return tree_.repeats(branch.child); });
    }
    struct Place {
      Node node = 0;
      std::uint32_t below = 0;  ///< descendants that have no number yet
    };
    std::vector<Place> places(tree_.count());
    const auto fetch = [&](std::size_t i) {
      if (i < upward.size()) {
        __builtin_prefetch(&places[upward[i].parent]);
        __builtin_prefetch(&places[upward[i].child]);
      }
    };
    constexpr std::size_t lookahead = 16;
    for (std::size_t i = 0; i < upward.size(); ++i) {
      fetch(i + lookahead);
      places[upward[i].parent].below += places[upward[i].child].below + 1;
    }
    uplinks_.resize(count_);
    for (std::size_t i = upward.size(); i-- > 0;) {
      fetch(i - lookahead);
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
    graph_.rows_ =
        std::make_unique_for_overwrite<Octet[]>(std::size_t{count_} * ((graph_.width_ + 7) / 8));
    scales_.resize(count_);
    for_each_node([&](std::uint32_t source) {
      const std::uint32_t later = std::min(source + 4, count_ - 1);
      for (const Rank other : neighbours_.ranks(later)) {
        __builtin_prefetch(&node_of_row_[other]);
      }
      const Node ahead = node_of_row_[later];
      __builtin_prefetch(&graph_.row(ahead).front(), 1);
      __builtin_prefetch(&graph_.row(ahead).back(), 1);
      __builtin_prefetch(&scales_[ahead], 1);

      const Node node = node_of_row_[source];
      const std::span<const double> distances = neighbours_.distances(source).first(graph_.width_);
      const double scale = scale_of(distances);
      scales_[node] = scale;
      const double per_scale = 1 / std::max(scale, std::numeric_limits<double>::min());
      const std::span<Octet> row = graph_.row(node);
      row.back().others.fill(node);
      row.back().weights.fill(0);
      for (std::size_t i = 0; i < distances.size(); ++i) {
        row[i / 8].others[i % 8] = node_of_row_[neighbours_.ranks(source)[i]];
        row[i / 8].weights[i % 8] = static_cast<float>(distances[i] * per_scale);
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

  /// From a length over the scale of `from` to one over the smaller scale of the two.
  float stretch(Node from, Node to) const {
    return static_cast<float>(std::min(std::max(scales_[from] / scales_[to], 1.0), 1e9));
  }

  float copies_factor(Node a, Node b) const {
    const double pairs = static_cast<double>(graph_.copies_[a]) * graph_.copies_[b];
    return static_cast<float>(std::sqrt(pairs));
  }

  bool lists(Node node, Node other) const {
    unsigned found = 0;
    for (const Octet& octet : graph_.row(node)) {
      for (const Node listed : octet.others) {
        found += listed == other ? 1 : 0;
      }
    }
    return found != 0;
  }

  void weigh(Node node, Octet& octet, std::vector<Extra>& lacking) const {
    auto& [others, weights] = octet;
    for (std::size_t i = 0; i < others.size(); ++i) {
      weights[i] *= stretch(node, others[i]);
    }
    for (float& weight : weights) {
      weight = weight_at(weight);
    }
    for (std::size_t i = 0; i < others.size() && others[i] != node; ++i) {
      if (count_ < tree_.count()) {
        weights[i] *= copies_factor(node, others[i]);
      }
      if (!lists(others[i], node)) {
        weights[i] *= one_way_share;
        lacking.push_back({others[i], {node, weights[i]}});
      }
    }
  }

  /// Adds the node's edge of the tree, if no row has it.
  void bridge(Node node, std::vector<Extra>& lacking) const {
    const auto [parent, edge] = uplinks_[node];
    if (node != 0 && !lists(node, parent) && !lists(parent, node)) {
      const double distance = edges_[edge].distance;
      const double length =
          distance < infinity ? std::min(distance / scales_[node], 1e9) : distance;
      const float weight = weight_at(static_cast<float>(length) * stretch(node, parent)) *
                           copies_factor(node, parent) * one_way_share;
      lacking.push_back({node, {parent, weight}});
      lacking.push_back({parent, {node, weight}});
    }
  }

  /// Returns the links that the rows lack, in lists whose order no thread can change.
  std::vector<std::vector<Extra>> weigh_rows() {
    std::vector<std::vector<Extra>> lacking((count_ + node_grain - 1) / node_grain);
    services_.parallel_ranges(count_, node_grain, [&](Node begin, Node end, unsigned) {
      std::vector<Extra> extras;
      for (Node node = begin; node < end; ++node) {
        for (Octet& octet : graph_.row(node)) {
          weigh(node, octet, extras);
        }
        bridge(node, extras);
      }
      lacking[begin / node_grain] = std::move(extras);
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

  void summarise_links() {
    graph_.volumes_.resize(count_);
    graph_.dense_volumes_.resize(count_);
    graph_.reaches_.resize(count_);
    for_each_node([&](Node node) {
      double plain = graph_.loop(node);
      double dense = plain * graph_.density(node);
      Reach reach{node, node};
      graph_.visit(node, [&](Link link) {
        reach = {std::min(reach.lowest, link.to), std::max(reach.highest, link.to)};
        plain += link.weight;
        dense += link.weight * graph_.density(link.to);
      });
      graph_.reaches_[node] = reach;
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
  Builder(*this, tree, services, reachability).build();
}

std::vector<Node> Graph::border(std::span<const std::uint32_t> labels) const {
  // Clusters are mostly long runs of nodes, and most nodes reach no farther than their own run.
  std::vector<Node> found;
  for (Node begin = 0, end = 0; begin < size(); begin = end) {
    while (end < size() && labels[end] == labels[begin]) {
      ++end;
    }
    for (Node node = begin; node < end; ++node) {
      std::uint32_t differences = 0;
      if (reaches_[node].lowest < begin || reaches_[node].highest >= end) {
        visit(node, [&](Link link) { differences |= labels[link.to] ^ labels[node]; });
      }
      if (differences != 0) {
        found.push_back(node);
      }
    }
  }
  return found;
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
