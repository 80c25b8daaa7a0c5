#pragma once

#include "experiment/analysis.hpp"
#include "objects/dataset.hpp"
#include "report/figures/plot.hpp"

namespace genielab::report {

/// Vectors by cluster: one coordinate against the row, two as they are, and more by their first
/// two principal components. Of many objects a sample is drawn. The cut must have its medoids, or
/// be null for no clusters.
Picture draw_scatter(const objects::Dataset& dataset, const experiment::Cut* cut);

}  // namespace genielab::report
