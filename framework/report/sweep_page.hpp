// The report of `genielab run`.
#pragma once

#include <string>
#include <vector>

#include "experiment/outcome/outcome.hpp"
#include "report/figures/plot.hpp"

namespace genielab::report {

struct SweepPictures {
  /// For each score, its violins and mean ranks, if there are several data sets.
  std::vector<std::vector<Picture>> by_score;
  /// The other figures of the config.
  std::vector<Picture> others;
};

SweepPictures sweep_pictures(const experiment::Outcome& outcome);

std::string sweep_page(const experiment::Outcome& outcome, const SweepPictures& pictures);

}  // namespace genielab::report
