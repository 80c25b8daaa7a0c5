#include "experiment/outcome/measures.hpp"

#include "cluster/scores.hpp"

namespace genielab::experiment {

std::vector<Measure> all_measures() {
  std::vector<Measure> measures;
  for (const cluster::Score& score : cluster::all_scores()) {
    measures.push_back({std::string(score.name), std::string(score.title)});
  }
  measures.push_back({"evaluations", "Distance evaluations", false, 0});
  measures.push_back({"evaluations_percent", "Distance evaluations in % of all pairs", false, 1});
  measures.push_back({std::string(time_measure), "Time in seconds", false, 3});
  return measures;
}

std::optional<double> value_of(const Measure& measure, const Row& row, const CellResult& result) {
  if (result.status != Status::done) {
    return std::nullopt;
  }
  if (measure.is_agreement) {
    const auto score = result.scores.find(measure.name);
    return score != result.scores.end() ? std::optional(score->second) : std::nullopt;
  }
  if (measure.name == time_measure) {
    return result.seconds;
  }
  const auto evaluations = static_cast<double>(result.evaluations);
  if (measure.name == "evaluations") {
    return evaluations;
  }
  const auto count = static_cast<double>(row.objects);
  return count > 1 ? 100 * evaluations / (count * (count - 1) / 2) : 0;
}

}  // namespace genielab::experiment
