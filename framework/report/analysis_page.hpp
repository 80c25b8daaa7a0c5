// The report of `genielab cluster`. It shows the first cut, and tabulates all.
#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "experiment/analysis.hpp"
#include "report/figures/plot.hpp"

namespace genielab::report {

inline constexpr std::array<std::string_view, 4> analysis_picture_names{"dendrogram", "scatter",
                                                                        "sizes", "inequity"};

/// Those of the four that apply. The analysis must have medoids.
std::vector<Picture> analysis_pictures(const experiment::Analysis& analysis);

/// It holds no time or date, so the same input gives the same bytes.
std::string analysis_page(const experiment::Analysis& analysis, std::span<const Picture> pictures);

}  // namespace genielab::report
