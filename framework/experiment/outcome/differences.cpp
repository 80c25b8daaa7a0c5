#include "experiment/outcome/differences.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "experiment/outcome/statistics.hpp"

namespace genielab::experiment {
namespace {

using PairedValues = std::vector<std::optional<double>>;

/// P(|T| < sqrt(degrees) tan(angle)), by Abramowitz and Stegun's finite series 26.7.3 and 26.7.4.
double central_t_mass(double angle, std::size_t degrees) {
  const bool is_odd = degrees % 2 == 1;
  const double cosine = std::cos(angle);
  double term = is_odd ? cosine : 1;
  double sum = 0;
  for (std::size_t power = degrees % 2; power + 2 <= degrees; power += 2) {
    sum += term;
    term *= cosine * cosine * static_cast<double>(power + 1) / static_cast<double>(power + 2);
  }
  sum *= std::sin(angle);
  return is_odd ? (angle + sum) * 2 / std::numbers::pi : sum;
}

/// A line for each data set or seed, with a value for each column.
std::vector<PairedValues> paired_lines(const ScoreGrid& grid) {
  std::vector<PairedValues> lines;
  const std::size_t columns = grid.entries.front().size();
  for (std::size_t row = 0; row < grid.entries.size(); ++row) {
    for (std::size_t column = 0; column < columns; ++column) {
      const Entry& entry = grid.entries[row][column];
      const bool by_seed = grid.entries.size() == 1;
      lines.resize(std::max(lines.size(), by_seed ? entry.values.size() : row + 1),
                   PairedValues(columns));
      for (std::size_t seed = 0; by_seed && seed < entry.values.size(); ++seed) {
        lines[seed][column] = entry.values[seed];
      }
      if (!by_seed) {
        lines[row][column] = entry.value;
      }
    }
  }
  return lines;
}

std::optional<std::size_t> best_column(const ScoreGrid& grid, std::vector<PairedValues> lines) {
  std::vector<std::size_t> rivals;
  for (std::size_t column = 0; column < grid.entries.front().size(); ++column) {
    if (!grid.column_values(column).empty()) {
      rivals.push_back(column);
    }
  }
  std::erase_if(lines, [&](const PairedValues& line) {
    return std::any_of(rivals.begin(), rivals.end(), [&](auto column) { return !line[column]; });
  });
  if (rivals.size() < 2 || lines.size() < 2) {
    return std::nullopt;
  }
  const auto merit = [&](std::size_t column) {
    double sum = 0;
    for (const PairedValues& line : lines) {
      sum += *line[column];
    }
    return grid.measure.is_agreement ? sum : -sum;
  };
  return *std::max_element(rivals.begin(), rivals.end(),
                           [&](std::size_t a, std::size_t b) { return merit(a) < merit(b); });
}

}  // namespace

double two_sided_t95(std::size_t degrees_of_freedom) {
  double low = 0;
  double high = std::numbers::pi / 2;
  for (int halving = 0; halving < 60; ++halving) {
    const double middle = (low + high) / 2;
    (central_t_mass(middle, degrees_of_freedom) < 0.95 ? low : high) = middle;
  }
  return std::sqrt(static_cast<double>(degrees_of_freedom)) * std::tan(low);
}

std::optional<Differences> differences_from_best(const ScoreGrid& grid) {
  const std::vector<PairedValues> lines = paired_lines(grid);
  const std::optional<std::size_t> best = best_column(grid, lines);
  if (!best) {
    return std::nullopt;
  }
  Differences all{*best};
  for (std::size_t column = 0; column < grid.entries.front().size(); ++column) {
    std::vector<double> gaps;
    for (const PairedValues& line : lines) {
      if (line[column] && line[*best]) {
        gaps.push_back(*line[column] - *line[*best]);
      }
    }
    if (const std::optional<double> deviation = statistic("sd", gaps)) {
      const double error = *deviation / std::sqrt(static_cast<double>(gaps.size()));
      all.columns.push_back(
          {column, *statistic("mean", gaps), two_sided_t95(gaps.size() - 1) * error, gaps.size()});
    }
  }
  return all;
}

}  // namespace genielab::experiment
