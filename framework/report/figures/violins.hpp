#pragma once

#include <string>

#include "experiment/outcome/outcome.hpp"
#include "report/figures/plot.hpp"

namespace genielab::report {

/// For each method, how its values spread over the data sets.
Picture draw_violins(const experiment::Outcome& outcome, const experiment::ScoreGrid& grid,
                     std::string name, std::string title);

}  // namespace genielab::report
