// A sweep's tables with what a page has room for: heat, spread, published values and verdicts.
#pragma once

#include "experiment/outcome/outcome.hpp"
#include "report/page.hpp"

namespace genielab::report {

/// Adds the score table, its summary and the checks.
void add_score_tables(Page& page, const experiment::Outcome& outcome,
                      const experiment::ScoreGrid& grid);

}  // namespace genielab::report
