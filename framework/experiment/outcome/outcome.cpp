#include "experiment/outcome/outcome.hpp"

namespace genielab::experiment {

std::string_view name_of(Status status) {
  constexpr std::string_view names[] = {"done", "not applicable", "failed", "excluded", "pending"};
  return names[static_cast<int>(status)];
}

std::string_view name_of(Verdict verdict) {
  constexpr std::string_view names[] = {"exact", "tie spread", "within", "differs", "unchecked"};
  return names[static_cast<int>(verdict)];
}

std::vector<double> ScoreGrid::column_values(std::size_t column) const {
  std::vector<double> values;
  for (const std::vector<Entry>& line : entries) {
    if (const std::optional<double> value = line[column].value) {
      values.push_back(*value);
    }
  }
  return values;
}

}  // namespace genielab::experiment
