// Bar charts.
#pragma once

#include <cstdint>
#include <span>

#include "experiment/outcome/outcome.hpp"
#include "report/figures/plot.hpp"

namespace genielab::report {

/// The largest clusters, in the colours that the other figures give them.
Picture draw_cluster_sizes(std::span<const std::uint64_t> sizes, std::size_t numbered_from);

/// The methods that have a mean rank, best first.
Picture draw_mean_ranks(const experiment::Outcome& outcome, const experiment::ScoreGrid& grid);

/// The labels of up to `count` clusters, largest first.
std::vector<std::uint32_t> largest_clusters(std::span<const std::uint64_t> sizes,
                                            std::size_t count);

}  // namespace genielab::report
