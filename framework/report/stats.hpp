#pragma once

#include <string>

#include "experiment/analysis.hpp"

namespace genielab::report {

/// The settings, the cost and the scores of an analysis, as a JSON object. Every key is always
/// there, with null for what does not apply.
std::string stats_as_json(const experiment::Analysis& analysis);

}  // namespace genielab::report
