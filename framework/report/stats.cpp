#include "report/stats.hpp"

#include <fmt/core.h>

#include "cluster/scores.hpp"
#include "host/installation.hpp"
#include "objects/parameter.hpp"

namespace genielab::report {
namespace {

std::string json_string(std::string_view text) { return objects::to_json_text(std::string(text)); }

std::string cuts_as_json(const std::vector<experiment::Cut>& cuts) {
  std::string text;
  for (const experiment::Cut& cut : cuts) {
    text += fmt::format("{}\n    {{\"k\": {}", text.empty() ? "" : ",", cut.clusters);
    for (std::size_t i = 0; i < cut.scores.size(); ++i) {
      text += fmt::format(", \"{}\": {}", cluster::all_scores()[i].name,
                          objects::to_json_text(cut.scores[i]));
    }
    text += '}';
  }
  return text.empty() ? "[]" : fmt::format("[{}\n  ]", text);
}

}  // namespace

std::string stats_as_json(const experiment::Analysis& analysis) {
  const experiment::Request& request = analysis.request;
  const auto* genie = std::get_if<cluster::Genie>(&request.method);
  const cluster::SpanningTree* tree = analysis.clustering.tree.get();
  const std::string null = "null";
  const std::pair<std::string_view, std::string> fields[] = {
      {"version", json_string(host::version())},
      {"objects", std::to_string(request.problem.objects.count)},
      {"distinct_objects", tree ? std::to_string(tree->distinct) : null},
      {"input", json_string(objects::name_of(request.problem.objects.kind))},
      {"metric", json_string(request.problem.metric.spec())},
      {"method", json_string(genie ? "genie" : std::get<host::Configured>(request.method).spec())},
      {"threshold", genie ? objects::to_json_text(genie->threshold) : null},
      {"inequity", genie ? json_string(genie->inequity.spec()) : null},
      {"seed", std::to_string(request.problem.seed)},
      {"mst", tree ? json_string(tree->strategy) : null},
      {"mst_weight", tree ? objects::to_json_text(tree->weight()) : null},
      {"mst_heaviest_edge",
       tree && !tree->edges.empty() ? objects::to_json_text(tree->edges.back().distance) : null},
      {"distance_evaluations", std::to_string(analysis.clustering.evaluations)},
      {"seconds", objects::to_json_text(analysis.clustering.seconds)},
      {"cuts", cuts_as_json(analysis.cuts)},
  };
  std::string text;
  for (const auto& [key, value] : fields) {
    text += fmt::format("{}\n  \"{}\": {}", text.empty() ? "{" : ",", key, value);
  }
  return text + "\n}\n";
}

}  // namespace genielab::report
