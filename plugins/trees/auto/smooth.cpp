#include <algorithm>
#include <array>
#include <cmath>

#include "trees/auto/smooth.hpp"
#include "trees/auto/sparse_sums.hpp"

namespace genielab::trees {
namespace {

constexpr int walk_length = 3;
constexpr int rounds = 2;

struct Chance {
  std::uint32_t cluster = 0;
  float probability = 0;
};

/// Where a walk may end, likeliest first. Keeping only a few holds memory linear for any k.
using Ends = std::array<Chance, 4>;

/// Random walks from the nodes that are near enough to a border to cross it.
class Walks {
 public:
  Walks(const Graph& graph, Services services, std::uint32_t clusters,
        std::span<const std::uint32_t> labels)
      : graph_(graph),
        services_(services),
        labels_(labels),
        slots_(graph.size(), inland),
        scratch_(services.workers(), SparseSums(clusters)) {
    for (const Node node : graph.border(labels)) {
      include(node);
    }
    for (int length = 1; length <= walk_length; ++length) {
      if (length > 1) {
        widen();
      }
      step();
    }
  }

  std::span<const Node> starts() const { return starts_; }
  std::span<const Ends> ends() const { return ends_; }

 private:
  static constexpr std::uint32_t inland = ~0U;

  void include(Node node) {
    if (slots_[node] == inland) {
      slots_[node] = starts_.size();
      starts_.push_back(node);
    }
  }

  void widen() {
    for (const std::size_t end = starts_.size(); widened_ < end; ++widened_) {
      graph_.visit(starts_[widened_], [&](Link link) { include(link.to); });
    }
  }

  void step() {
    std::vector<Ends> longer(starts_.size());
    services_.parallel_ranges(starts_.size(), node_grain,
                              [&](auto begin, auto end, unsigned worker) {
                                services_.progress(1);
                                for (std::size_t slot = begin; slot < end; ++slot) {
                                  longer[slot] = step_from(starts_[slot], scratch_[worker]);
                                }
                              });
    ends_ = std::move(longer);
  }

  Ends step_from(Node node, SparseSums& sums) const {
    const auto go_to = [&](Node next, double weight) {
      if (slots_[next] >= ends_.size()) {
        sums.add(labels_[next], weight);
        return;
      }
      for (const Chance& chance : ends_[slots_[next]]) {
        if (chance.probability > 0) {
          sums.add(chance.cluster, weight * chance.probability);
        }
      }
    };
    sums.clear();
    go_to(node, graph_.loop(node));
    graph_.visit(node, [&](Link link) { go_to(link.to, link.weight); });
    Ends ends;
    for (const auto [cluster, sum] : sums.entries()) {
      Chance chance{cluster, sum > 0 ? static_cast<float>(sum / graph_.volume(node)) : 0};
      for (Chance& place : ends) {
        if (chance.probability > place.probability) {
          std::swap(chance, place);
        }
      }
    }
    return ends;
  }

  const Graph& graph_;
  Services services_;
  std::span<const std::uint32_t> labels_;
  std::vector<std::uint32_t> slots_;  ///< each node's position in starts_ and ends_
  std::vector<Node> starts_;
  std::vector<Ends> ends_;
  std::size_t widened_ = 0;  ///< the starts whose neighbours are starts too
  std::vector<SparseSums> scratch_;
};

/// A plain vote lets large clusters eat small ones, and a vote over the volume does the reverse.
/// This one is over the volume's root. Returns whether any label changed.
bool vote(const Graph& graph, Services services, std::uint32_t clusters,
          std::vector<std::uint32_t>& labels) {
  std::vector<double> volumes(clusters);
  std::vector<std::uint32_t> sizes(clusters);
  for (Node node = 0; node < graph.size(); ++node) {
    volumes[labels[node]] += graph.volume(node);
    ++sizes[labels[node]];
  }
  const Walks walks(graph, services, clusters, labels);
  std::vector<std::uint32_t> voted = labels;
  for (std::size_t slot = 0; slot < walks.starts().size(); ++slot) {
    const Node node = walks.starts()[slot];
    double most = 0;
    for (const auto [cluster, probability] : walks.ends()[slot]) {
      if (probability > most * std::sqrt(volumes[cluster])) {
        most = probability / std::sqrt(volumes[cluster]);
        voted[node] = cluster;
      }
    }
    --sizes[labels[node]];
    ++sizes[voted[node]];
  }
  if (voted == labels || std::find(sizes.begin(), sizes.end(), 0) != sizes.end()) {
    return false;
  }
  labels = std::move(voted);
  return true;
}

}  // namespace

void smooth(const Graph& graph, Services services, std::uint32_t clusters,
            std::vector<std::uint32_t>& labels) {
  for (int round = 0; round < rounds; ++round) {
    if (!vote(graph, services, clusters, labels)) {
      break;
    }
  }
}

}  // namespace genielab::trees
