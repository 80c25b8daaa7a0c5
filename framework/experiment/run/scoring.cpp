#include "experiment/run/scoring.hpp"

#include <algorithm>

#include "cluster/scores.hpp"
#include "io/sha256.hpp"

namespace genielab::experiment {
namespace {

/// Up to this size of the contingency table every score is cheap, and is stored in case the config
/// asks for it later.
constexpr std::size_t cheap_table_size = 10'000;

std::string partition_digest(std::span<const cluster::Cut> cuts) {
  std::string text;
  for (const cluster::Cut& cut : cuts) {
    for (const std::uint32_t cluster : cut.partition) {
      text += std::to_string(cluster + 1);  // Noise wraps around to 0.
      text += '\n';
    }
  }
  return io::sha256_of(text);
}

std::map<std::string, double> best_scores(const Layout& layout, const Material& material,
                                          std::span<const cluster::Cut> cuts) {
  std::vector<cluster::Contingency> tables;
  bool all_cheap = true;
  for (const Reference& reference : material.references) {
    const auto own = std::find_if(cuts.begin(), cuts.end(), [&](const cluster::Cut& cut) {
      return cut.clusters == reference.clusters();
    });
    const cluster::Cut& cut = own != cuts.end() ? *own : cuts.front();
    tables.emplace_back(reference.labels.classes, cut.partition, reference.noise);
    const std::size_t columns = cut.clusters + cluster::noise_count(cut.partition);
    all_cheap = all_cheap && columns * reference.clusters() <= cheap_table_size;
  }
  const std::vector<std::string> wanted = names_in(layout.measures);
  std::map<std::string, double> best;
  for (const cluster::Score& score : cluster::all_scores()) {
    if (all_cheap || std::count(wanted.begin(), wanted.end(), score.name) > 0) {
      for (const cluster::Contingency& table : tables) {
        double& kept = best.emplace(score.name, -infinity).first->second;
        kept = std::max(kept, score.of(table));
      }
    }
  }
  return best;
}

Drawing drawing_of(const Plan& plan, const Wishes& wishes, const Material& material,
                   const cluster::Hierarchy& hierarchy) {
  Drawing drawing;
  for (const std::string& index : wishes.curves) {
    drawing.curves[index] =
        cluster::inequity_curve(hierarchy, plan.config().figure_indices.at(index));
  }
  if (wishes.dendrogram) {
    drawing.dendrogram.hierarchy = hierarchy;
    drawing.dendrogram.ids = material.objects.ids;
    if (!material.references.empty()) {
      drawing.dendrogram.classes = material.references.front().labels.classes;
      drawing.dendrogram.class_names = material.references.front().labels.names;
    }
  }
  return drawing;
}

}  // namespace

std::vector<std::size_t> cluster_counts(const Plan& plan, const Cell& cell,
                                        const Material& material) {
  if (const std::optional<std::size_t> given = plan.clusters(cell)) {
    return {*given};
  }
  std::vector<std::size_t> counts;
  for (const Reference& reference : material.references) {
    if (std::count(counts.begin(), counts.end(), reference.clusters()) == 0) {
      counts.push_back(reference.clusters());
    }
  }
  return counts;
}

CellResult result_of(const Plan& plan, const Cell& cell, const Material& material,
                     const cluster::Clustering& clustering) {
  CellResult result{.partition = partition_digest(clustering.cuts),
                    .scores = best_scores(plan.layout(), material, clustering.cuts),
                    .evaluations = clustering.cost.evaluations,
                    .seconds = clustering.cost.seconds,
                    .picked = clustering.cuts.front().picked,
                    .noise = cluster::noise_count(clustering.cuts.front().partition)};
  for (const cluster::Cut& cut : clustering.cuts) {
    result.clusters.push_back(cut.clusters);
  }
  if (clustering.tree) {
    result.approximate = clustering.tree->approximate;
    result.strategy = clustering.tree->strategy;
    result.strategy_sha256 =
        plan.digest_of(plan.resources().registry.get(host::PluginKind::strategy, result.strategy));
  }
  if (const Wishes wishes = plan.wishes(cell); wishes.any()) {
    result.drawing =
        std::make_shared<Drawing>(drawing_of(plan, wishes, material, *clustering.hierarchy));
  }
  return result;
}

}  // namespace genielab::experiment
