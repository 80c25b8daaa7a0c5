// How far each method is behind the best, and whether that could be chance.
#pragma once

#include "experiment/outcome/outcome.hpp"

namespace genielab::experiment {

/// The t beyond which Student's distribution has 2.5% on each side.
double two_sided_t95(std::size_t degrees_of_freedom);

/// The best column has the best mean over the rows in which all columns have a value. Values are
/// paired by data set, or by seed if there is only one. Nothing if there is no rival or too few
/// pairs.
std::optional<Differences> differences_from_best(const ScoreGrid& grid);

}  // namespace genielab::experiment
