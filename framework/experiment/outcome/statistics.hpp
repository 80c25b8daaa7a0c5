// Summaries of a few numbers.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace genielab::experiment {

/// min, q1, median, q3, max, mean and sd.
std::vector<std::string> statistic_names();

/// Those that may stand for a cell's seeds.
std::vector<std::string> aggregate_names();

/// Whether that is a statistic which never falls when a value rises: any but sd.
bool rises_with_values(std::string_view name);

/// Quartiles are interpolated linearly (R's type 7), and sd is the sample's. Nothing if there are
/// too few values.
std::optional<double> statistic(std::string_view name, std::vector<double> values);

/// 1 for the greatest value. Equal ones share the mean of their places.
std::vector<double> ranks_from_top(std::span<const double> values);

/// The number that a table shows for the value.
double rounded(double value, int decimals);

}  // namespace genielab::experiment
