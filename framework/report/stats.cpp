#include "report/stats.hpp"

#include <fmt/format.h>

#include <utility>
#include <vector>

#include "cluster/scores.hpp"
#include "host/installation.hpp"
#include "objects/parameter.hpp"

namespace genielab::report {
namespace {

using objects::json_string;
using objects::to_json_text;

/// Keys and their values as JSON.
using JsonFields = std::vector<std::pair<std::string, std::string>>;

std::string json_members(const JsonFields& fields, std::string_view separator) {
  std::string text;
  for (const auto& [key, value] : fields) {
    text += fmt::format("{}{}: {}", text.empty() ? "" : separator, json_string(key), value);
  }
  return text;
}

std::string cut_as_json(const experiment::Cut& cut) {
  JsonFields picked;
  for (const auto& [setting, value] : cut.picked) {
    picked.emplace_back(setting, to_json_text(value));
  }
  JsonFields fields{{"k", std::to_string(cut.clusters)},
                    {"noise", std::to_string(cluster::noise_count(cut.partition))},
                    {"picked", "{" + json_members(picked, ", ") + "}"}};
  for (std::size_t i = 0; i < cut.scores.size(); ++i) {
    fields.emplace_back(cluster::all_scores()[i].name, to_json_text(cut.scores[i]));
  }
  return "{" + json_members(fields, ", ") + "}";
}

std::string cuts_as_json(const std::vector<experiment::Cut>& cuts) {
  std::string text;
  for (const experiment::Cut& cut : cuts) {
    text += fmt::format("{}\n    {}", text.empty() ? "" : ",", cut_as_json(cut));
  }
  return text.empty() ? "[]" : fmt::format("[{}\n  ]", text);
}

/// A tree method's threshold and index have keys of their own.
void add_method(const cluster::Method& method, JsonFields& fields) {
  host::Spec spec = method.plugin.changed();
  JsonFields apart;
  for (const char* key : {"threshold", "inequity"}) {
    const host::Value* value = method.tree_argument(key);
    apart.emplace_back(key, value != nullptr ? to_json_text(*value) : "null");
    if (value != nullptr) {
      spec.arguments.erase(key);
    }
  }
  fields.emplace_back("method", json_string(spec.text()));
  fields.insert(fields.end(), apart.begin(), apart.end());
  fields.emplace_back("outliers", method.tree ? to_json_text(method.tree->outliers) : "null");
}

void add_tree(const cluster::SpanningTree* tree, JsonFields& fields) {
  const bool has_edges = tree != nullptr && !tree->edges.empty();
  fields.emplace_back("mst", tree != nullptr ? json_string(tree->strategy) : "null");
  fields.emplace_back("approximate", tree != nullptr ? to_json_text(tree->approximate) : "null");
  fields.emplace_back("mutual_reachability",
                      tree != nullptr ? std::to_string(tree->mutual_reachability) : "null");
  fields.emplace_back("mst_weight", tree != nullptr ? to_json_text(tree->weight()) : "null");
  fields.emplace_back("mst_heaviest_edge",
                      has_edges ? to_json_text(tree->edges.back().distance) : "null");
}

}  // namespace

std::string stats_as_json(const experiment::Analysis& analysis) {
  const cluster::Problem& problem = analysis.request.problem;
  const cluster::Clustering& clustering = analysis.clustering;
  const cluster::SpanningTree* tree = clustering.tree.get();
  JsonFields fields{
      {"version", json_string(host::version())},
      {"objects", std::to_string(problem.objects.count)},
      {"distinct_objects", tree != nullptr ? std::to_string(tree->ranking->distinct) : "null"},
      {"input", json_string(objects::name_of(problem.objects.kind))},
      {"metric", json_string(problem.metric.spec())}};
  add_method(analysis.request.method, fields);
  fields.emplace_back("seed", std::to_string(problem.seed));
  add_tree(tree, fields);
  fields.emplace_back("distance_evaluations", std::to_string(clustering.cost.evaluations));
  fields.emplace_back("seconds", to_json_text(clustering.cost.seconds));
  fields.emplace_back("cuts", cuts_as_json(analysis.cuts));
  return "{\n  " + json_members(fields, ",\n  ") + "\n}\n";
}

}  // namespace genielab::report
