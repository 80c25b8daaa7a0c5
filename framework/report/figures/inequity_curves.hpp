// An inequity index against the number of clusters. A curve of any length takes a few kilobytes.
#pragma once

#include <string>

#include "cluster/hierarchy.hpp"
#include "experiment/outcome/outcome.hpp"
#include "report/figures/plot.hpp"

namespace genielab::report {

/// One curve for each method.
Picture draw_inequity_curves(const experiment::InequityCurves& content, std::string name,
                             std::string title);

/// The curve of one hierarchy, with its forced merges marked. A threshold of 1 is not drawn.
Picture draw_inequity_curve(const cluster::Hierarchy& hierarchy, const host::Configured& index,
                            double threshold);

}  // namespace genielab::report
