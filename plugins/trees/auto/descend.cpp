#include <algorithm>
#include <utility>

#include "trees/auto/polish.hpp"
#include "trees/auto/sparse_sums.hpp"

namespace genielab::trees {
namespace {

struct Cluster {
  std::uint32_t nodes = 0;
  double volume = 0;
  double inner = 0;  ///< the part of the volume that stays inside

  /// 1 less its term of the normalised cut.
  double kept() const { return volume > 0 ? inner / volume : 0; }
};

class Descent {
 public:
  Descent(const Graph& graph, std::uint32_t clusters, std::vector<std::uint32_t>& labels)
      : graph_(graph), labels_(labels), clusters_(clusters), ties_(clusters), due_(graph.size()) {
    for (Node node = 0; node < graph.size(); ++node) {
      const std::uint32_t own = labels[node];
      double leaving = 0;
      graph.visit(node, [&](Link link) {
        if (labels[link.to] != own) {
          leaving += link.weight;
        }
      });
      due_[node] = leaving > 0 ? 1 : 0;
      ++clusters_[own].nodes;
      clusters_[own].volume += graph.volume(node);
      clusters_[own].inner += graph.volume(node) - leaving;
    }
  }

  /// Returns whether any node moved.
  bool sweep() {
    bool moved = false;
    for (Node node = 0; node < graph_.size(); ++node) {
      if (std::exchange(due_[node], 0) != 0 && move(node)) {
        graph_.visit(node, [&](Link link) { due_[link.to] = 1; });
        moved = true;
      }
    }
    return moved;
  }

 private:
  bool move(Node node) {
    const std::uint32_t own = labels_[node];
    const Cluster home = clusters_[own];
    if (home.nodes == 1) {
      return false;
    }
    ties_.clear();
    ties_.add(own, 0);
    graph_.visit(node, [&](Link link) { ties_.add(labels_[link.to], link.weight); });
    const double volume = graph_.volume(node);
    const auto inner = [&](double tie) { return 2 * tie + graph_.loop(node); };
    const Cluster left{home.nodes - 1, home.volume - volume,
                       home.inner - inner(ties_.entries()[0].sum)};

    double most_gain = home.kept() - left.kept() + 1e-14;
    Cluster best;
    for (const auto [label, tie] : ties_.entries().subspan(1)) {
      const Cluster& other = clusters_[label];
      const Cluster joined{other.nodes + 1, other.volume + volume, other.inner + inner(tie)};
      if (tie > 0 && joined.kept() - other.kept() > most_gain) {
        most_gain = joined.kept() - other.kept();
        best = joined;
        labels_[node] = label;
      }
    }
    if (labels_[node] == own) {
      return false;
    }
    clusters_[own] = left;
    clusters_[labels_[node]] = best;
    return true;
  }

  const Graph& graph_;
  std::vector<std::uint32_t>& labels_;
  std::vector<Cluster> clusters_;
  SparseSums ties_;
  std::vector<std::uint8_t> due_;  ///< whether a node's neighbours have changed since its last turn
};

}  // namespace

void descend(const Graph& graph, Services services, std::uint32_t clusters,
             std::vector<std::uint32_t>& labels) {
  constexpr int most_sweeps = 30;
  Descent descent(graph, clusters, labels);
  for (int sweep = 0; sweep < most_sweeps && descent.sweep(); ++sweep) {
    services.progress(1);
  }
}

}  // namespace genielab::trees
