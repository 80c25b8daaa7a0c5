#include "trees/judge.hpp"

#include <algorithm>
#include <cmath>

#include "trees/arithmetic.hpp"

namespace genielab::trees {
namespace {

struct Tally {
  double objects = 0;
  double volume = 0;
  double leaving = 0;
  /// What the split that made the cluster added to `leaving`, on both sides together.
  double severed = 0;
};

/// The first split that parts two clusters, or 0 if it is before `fewest`.
std::uint32_t parting_split(const Splits& splits, std::uint32_t a, std::uint32_t b,
                            std::uint32_t fewest) {
  while (std::max(a, b) >= fewest) {
    const std::uint32_t later = std::max(a, b);
    a = std::min(a, b);
    b = splits.origins[later];
    if (a == b) {
      return later;
    }
  }
  return 0;
}

std::vector<Tally> tally(const Graph& graph, const Splits& splits, std::uint32_t fewest) {
  std::vector<Tally> tallies(splits.finest());
  for (Node node = 0; node < graph.size(); ++node) {
    tallies[splits.labels[node]].objects += graph.copies(node);
    tallies[splits.labels[node]].volume += graph.dense_volume(node);
  }
  for (const Node node : graph.border(splits.labels)) {
    const std::uint32_t own = splits.labels[node];
    const double density = graph.density(node);
    graph.visit(node, [&](Link link) {
      if (const std::uint32_t other = splits.labels[link.to]; other != own) {
        const double weight = link.weight * density * graph.density(link.to);
        tallies[own].leaving += weight;
        tallies[parting_split(splits, own, other, fewest)].severed += weight;
      }
    });
  }
  return tallies;
}

Verdict verdict_on(std::span<const Tally> clusters) {
  // A few objects are often cut off by chance, so every cluster is taken to leak this much of one.
  constexpr double doubt = 0.01;
  double objects = 0;
  double leaks = 0;
  double worst = 0;
  double size_logarithms = 0;
  for (const Tally& cluster : clusters) {
    if (cluster.objects == 0) {
      return {};
    }
    const double leak = cluster.volume > 0 ? cluster.leaving / cluster.volume : 0;
    worst = std::max(worst, leak);
    leaks += leak + doubt / cluster.objects;
    objects += cluster.objects;
    size_logarithms += cluster.objects * logarithm(cluster.objects);
  }
  const double entropy = logarithm(objects) - size_logarithms / objects;
  return {logarithm(leaks / static_cast<double>(clusters.size())) - entropy, worst};
}

}  // namespace

std::vector<Verdict> judge(const Graph& graph, const Splits& splits, std::uint32_t fewest) {
  std::vector<Tally> clusters = tally(graph, splits, fewest);
  std::vector<Verdict> verdicts;
  while (clusters.size() >= fewest) {
    verdicts.push_back(verdict_on(clusters));
    const Tally& last = clusters.back();
    Tally& origin = clusters[splits.origins[clusters.size() - 1]];
    origin.objects += last.objects;
    origin.volume += last.volume;
    origin.leaving = std::max(0.0, origin.leaving + last.leaving - last.severed);
    clusters.pop_back();
  }
  std::reverse(verdicts.begin(), verdicts.end());
  return verdicts;
}

constexpr std::uint32_t most_clusters = 200;

std::uint32_t most_to_judge(const Graph& graph, Rank objects) {
  constexpr std::uint32_t least_mean_size = 3;
  return std::min(std::clamp(objects / least_mean_size, 2U, most_clusters) + 1, graph.size());
}

std::uint32_t choose_count(const Graph& graph, Services services,
                           std::span<const Verdict> verdicts) {
  // A cut through n objects that fill d dimensions leaks in proportion to n^(-1 / d). A small share
  // of that is as good as no leak. The share grows with the dimension, where even true clusters
  // leak, and with the clusters, since more of them give more chances for a jump.
  const double dimension = graph.dimension();
  const double negligible =
      0.0025 * std::min(dimension, 8.0) * decay<10>(logarithm(graph.size()) / dimension);
  // Beyond one cluster for each node there are only copies to part, which is the worst of leaks.
  // Beyond any other limit nothing is known.
  const std::uint32_t finest = verdicts.size() + 1;
  double next = 1;  // The least of all finer partitions, so that one poor cut makes no jump.
  double highest = 0;
  std::uint32_t best = 2;
  for (std::uint32_t clusters = finest; clusters >= 2; --clusters) {
    const double leak = verdicts[clusters - 2].worst_leak;
    const double jump = next / (leak + negligible * std::sqrt(clusters));
    if (jump >= highest && (clusters < finest || finest == graph.size())) {
      highest = jump;
      best = clusters;
    }
    next = std::min(next, leak);
  }
  if (finest > most_clusters && verdicts.back().worst_leak < negligible) {
    services.log("there seem to be more than " + std::to_string(most_clusters) +
                 " clusters, which is the most that `k=auto` tries; give `k`");
  }
  return best;
}

}  // namespace genielab::trees
