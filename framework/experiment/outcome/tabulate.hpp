// From single cells to tables and figures.
#pragma once

#include <string>

#include "experiment/outcome/outcome.hpp"
#include "experiment/store/manifest.hpp"

namespace genielab::experiment {

/// Seeds beyond a row's own count only towards verdicts. A figure whose cells have no drawing is
/// left out.
Outcome outcome_of(const Manifest& manifest);

/// One line for each cell, without times and extra seeds, so that every run gives the same bytes.
std::string results_csv(const Manifest& manifest);

/// The times of the same cells.
std::string times_csv(const Manifest& manifest);

}  // namespace genielab::experiment
