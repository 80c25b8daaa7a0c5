#include "experiment/outcome/statistics.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "objects/decimal.hpp"

namespace genielab::experiment {
namespace {

double quantile_of_sorted(const std::vector<double>& sorted, double share) {
  const double position = share * static_cast<double>(sorted.size() - 1);
  const auto below = static_cast<std::size_t>(position);
  const std::size_t above = std::min(below + 1, sorted.size() - 1);
  return sorted[below] + (position - static_cast<double>(below)) * (sorted[above] - sorted[below]);
}

double mean_of(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

double sample_deviation(const std::vector<double>& values) {
  const double mean = mean_of(values);
  double squares = 0;
  for (const double value : values) {
    squares += (value - mean) * (value - mean);
  }
  return std::sqrt(squares / static_cast<double>(values.size() - 1));
}

}  // namespace

std::vector<std::string> statistic_names() {
  return {"min", "q1", "median", "q3", "max", "mean", "sd"};
}

std::vector<std::string> aggregate_names() { return {"median", "mean", "min", "max"}; }

bool rises_with_values(std::string_view name) {
  const std::vector<std::string> names = statistic_names();
  return name != "sd" && std::count(names.begin(), names.end(), name) > 0;
}

std::optional<double> statistic(std::string_view name, std::vector<double> values) {
  if (values.size() < (name == "sd" ? 2U : 1U)) {
    return std::nullopt;
  }
  std::sort(values.begin(), values.end());
  if (name == "mean") {
    return mean_of(values);
  }
  if (name == "sd") {
    return sample_deviation(values);
  }
  const std::vector<std::string> names = statistic_names();
  const auto quarters = std::find(names.begin(), names.end(), name) - names.begin();
  return quantile_of_sorted(values, static_cast<double>(quarters) / 4);
}

std::vector<double> ranks_from_top(std::span<const double> values) {
  std::vector<double> sorted(values.begin(), values.end());
  std::sort(sorted.begin(), sorted.end(), std::greater());
  std::vector<double> ranks;
  ranks.reserve(values.size());
  for (const double value : values) {
    const auto [first, last] =
        std::equal_range(sorted.begin(), sorted.end(), value, std::greater());
    ranks.push_back(static_cast<double>((first - sorted.begin()) + (last - sorted.begin()) + 1) /
                    2);
  }
  return ranks;
}

double rounded(double value, int decimals) {
  return objects::parse_decimal(fmt::format("{:.{}f}", value, decimals));
}

}  // namespace genielab::experiment
