// What a config may list under "scores".
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "experiment/outcome/outcome.hpp"
#include "experiment/store/cell.hpp"

namespace genielab::experiment {

/// The one measure that differs from run to run.
inline constexpr std::string_view time_measure = "time";

/// The partition scores, then evaluations, evaluations_percent and time.
std::vector<Measure> all_measures();

/// Nothing unless the cell is done, or for a score of a set without labels.
std::optional<double> value_of(const Measure& measure, const Row& row, const CellResult& result);

}  // namespace genielab::experiment
