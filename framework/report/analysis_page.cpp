#include "report/analysis_page.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "cluster/scores.hpp"
#include "host/installation.hpp"
#include "report/escape.hpp"
#include "report/exports.hpp"
#include "report/figures/bars.hpp"
#include "report/figures/dendrogram.hpp"
#include "report/figures/inequity_curves.hpp"
#include "report/figures/scatter.hpp"
#include "report/page.hpp"

namespace genielab::report {
namespace {

constexpr std::size_t most_listed_clusters = 50;

TableCell measured_cell(double number) { return {fmt::format("{:.4g}", number), number}; }

TableCell fraction_cell(double number) { return {fmt::format("{:.3f}", number), number}; }

Picture analysis_dendrogram(const experiment::Analysis& analysis) {
  const objects::Dataset& dataset = analysis.request.dataset;
  const experiment::Cut* shown = analysis.shown_cut();
  DendrogramContent content{*analysis.clustering.hierarchy, shown == nullptr ? 0 : shown->clusters,
                            dataset.objects.ids};
  content.numbered_from = dataset.objects.numbered_from;
  if (dataset.truth) {
    content.classes = dataset.truth->classes;
    content.class_names = dataset.truth->names;
  }
  return draw_dendrogram(content, "dendrogram", "Dendrogram");
}

/// As it was given or picked; 1 if there is none.
double threshold_of(const experiment::Analysis& analysis) {
  const host::Value* value = analysis.request.method.tree_argument("threshold");
  if (const experiment::Cut* cut = analysis.shown_cut();
      cut != nullptr && cut->picked.contains("threshold")) {
    value = &cut->picked.at("threshold");
  }
  const double* number = std::get_if<double>(value);
  return number != nullptr ? *number : 1;
}

/// Other methods have no index of their own, and are drawn with the default one if it is there.
std::optional<Picture> analysis_inequity(const experiment::Analysis& analysis) {
  const cluster::Hierarchy& hierarchy = *analysis.clustering.hierarchy;
  const cluster::Method& method = analysis.request.method;
  if (method.indices.contains("inequity")) {
    return draw_inequity_curve(hierarchy, method.indices.at("inequity"), threshold_of(analysis));
  }
  const host::Plugin* index =
      analysis.request.problem.registry.find(host::PluginKind::inequity, cluster::default_inequity);
  if (index == nullptr) {
    return std::nullopt;
  }
  return draw_inequity_curve(hierarchy, host::Configured(*index), 1);
}

std::string method_text(const cluster::Method& method) {
  const std::string outliers = method.tree && method.tree->outliers ? ", with outliers marked" : "";
  if (method.plugin.plugin().name != cluster::default_method) {
    return method.plugin.spec() + outliers;
  }
  const std::string threshold = objects::plain_text(*method.tree_argument("threshold"));
  if (threshold == "1") {
    return "single linkage" + outliers;
  }
  return fmt::format("Genie, {} index, threshold {}{}", method.indices.at("inequity").spec(),
                     threshold, outliers);
}

std::string shown_cut_text(const experiment::Analysis& analysis) {
  const experiment::Cuts& asked = analysis.request.cuts;
  if (analysis.shown_cut() == nullptr) {
    return "none was asked for, and none stands out";
  }
  const std::string clusters = fmt::format("k = {}", analysis.shown_cut()->clusters);
  if (asked.height) {
    return fmt::format("{}, at height {}", clusters, *asked.height);
  }
  if (asked.empty()) {
    return fmt::format("{}, {}; none was asked for", clusters,
                       analysis.automatic ? "the choice of -k auto" : "the most plausible");
  }
  return asked.clusters.size() > 1 ? clusters + ", the first of those asked for" : clusters;
}

std::string tree_text(const cluster::SpanningTree& tree) {
  std::string text =
      fmt::format("{}total weight {:.10g}", tree.approximate ? "approximate, " : "", tree.weight());
  if (tree.mutual_reachability > 0) {
    text += fmt::format(", under mutual reachability with M = {}", tree.mutual_reachability);
  }
  return text;
}

void add_findings(const experiment::Cut& cut, bool is_scored, std::vector<Fact>& facts) {
  if (!cut.picked.empty()) {
    facts.push_back({"Picked", picks_as_text(cut.picked)});
  }
  if (const std::size_t noise = cluster::noise_count(cut.partition); noise > 0) {
    facts.push_back(
        {"Noise", fmt::format("{} of {} objects{}", noise, cut.partition.size(),
                              is_scored ? "; each is scored as a cluster of its own" : "")});
  }
}

std::vector<Fact> analysis_facts(const experiment::Analysis& analysis) {
  const experiment::Request& request = analysis.request;
  std::vector<Fact> facts{{"Input", request.dataset.description},
                          {"Metric", request.problem.metric.spec()},
                          {"Method", method_text(request.method)},
                          {"Cut shown", shown_cut_text(analysis)},
                          {"Seed", std::to_string(request.problem.seed)}};
  if (const auto& tree = analysis.clustering.tree) {
    facts.push_back({"Spanning tree", tree_text(*tree)});
  }
  if (const experiment::Cut* cut = analysis.shown_cut()) {
    add_findings(*cut, request.dataset.truth.has_value(), facts);
  }
  if (request.noise) {
    facts.push_back({"Not scored", fmt::format("the reference label {}", *request.noise)});
  }
  facts.push_back({"Program", fmt::format("genielab {}", host::version())});
  return facts;
}

/// No rows if there is neither evidence nor a score to show.
Table cuts_table(const experiment::Analysis& analysis) {
  const bool suggested = !analysis.suggestions.empty();
  Table table{.title = suggested ? "Plausible numbers of clusters" : "Scores", .corner = "k"};
  if (suggested) {
    table.columns = {"Evidence", "Silhouette", "Gap"};
    table.notes = {
        "The silhouette, from -1 to 1, is high for compact clusters. The gap is the height of the "
        "next merge over that of the last."};
  }
  if (analysis.request.dataset.truth) {
    for (const cluster::Score& score : cluster::all_scores()) {
      table.columns.emplace_back(score.title);
    }
  }
  for (std::size_t i = 0; i < analysis.cuts.size() && !table.columns.empty(); ++i) {
    TableRow& row = table.rows.emplace_back(TableRow{std::to_string(analysis.cuts[i].clusters)});
    if (suggested) {
      const cluster::Suggestion& suggestion = analysis.suggestions[i];
      row.cells = {{std::string(suggestion.evidence)},
                   fraction_cell(suggestion.silhouette),
                   measured_cell(suggestion.gap)};
    }
    for (const double score : analysis.cuts[i].scores) {
      row.cells.push_back(fraction_cell(score));
    }
  }
  if (const auto& chosen = analysis.automatic; chosen && suggested) {
    TableRow& row =
        table.rows.emplace_back(TableRow{std::to_string(chosen->clusters), {{"-k auto"}, {}, {}}});
    for (const double score : chosen->scores) {
      row.cells.push_back(fraction_cell(score));
    }
  }
  return table;
}

Table clusters_table(const experiment::Cut& cut, const objects::Objects& objects) {
  const std::vector<std::uint64_t> sizes = cluster::cluster_sizes(cut.partition);
  Table table{.title = "Clusters",
              .corner = "Cluster",
              .columns = {"Size", "Representative", "Mean distance", "Greatest distance"},
              .notes = {"Distances are from the representative to the members of its cluster."}};
  for (const std::uint32_t label : largest_clusters(sizes, most_listed_clusters)) {
    const cluster::Medoid& medoid = cut.medoids[label];
    table.rows.push_back({std::to_string(label + objects.numbered_from),
                          {whole_cell(sizes[label]),
                           {shorten(objects.id(medoid.row), 200)},
                           measured_cell(medoid.mean_distance),
                           measured_cell(medoid.max_distance)}});
  }
  if (table.rows.size() < sizes.size()) {
    table.notes.push_back(
        fmt::format("These are the largest of {} clusters; --summary lists all.", sizes.size()));
  }
  return table;
}

}  // namespace

std::vector<Picture> analysis_pictures(const experiment::Analysis& analysis) {
  const objects::Dataset& dataset = analysis.request.dataset;
  const experiment::Cut* cut = analysis.shown_cut();
  const bool has_merges = analysis.clustering.hierarchy && dataset.objects.count > 1;
  std::vector<Picture> pictures;
  if (has_merges) {
    pictures.push_back(analysis_dendrogram(analysis));
  }
  if (dataset.objects.kind == objects::Kind::vectors) {
    pictures.push_back(draw_scatter(dataset, cut));
  }
  if (std::optional<Picture> curve = has_merges ? analysis_inequity(analysis) : std::nullopt) {
    pictures.push_back(std::move(*curve));
  }
  if (cut != nullptr && cut->clusters > 0) {
    pictures.push_back(
        draw_cluster_sizes(cluster::cluster_sizes(cut->partition), dataset.objects.numbered_from));
  }
  return pictures;
}

std::string analysis_page(const experiment::Analysis& analysis, std::span<const Picture> pictures) {
  const objects::Dataset& dataset = analysis.request.dataset;
  Page page("Clusters of " + std::filesystem::path(analysis.request.file).filename().string());
  page.facts(analysis_facts(analysis));
  for (const auto& warnings : {dataset.warnings, analysis.clustering.warnings}) {
    for (const std::string& warning : warnings) {
      page.alert("Warning: " + warning);
    }
  }
  page.table(cuts_table(analysis));
  page.pictures(pictures);
  if (const experiment::Cut* cut = analysis.shown_cut()) {
    page.table(clusters_table(*cut, dataset.objects));
  }
  return page.finish();
}

}  // namespace genielab::report
