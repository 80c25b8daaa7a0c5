#include "report/figures/violins.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace genielab::report {
namespace {

constexpr double violin_row_height = 38;

std::optional<double> column_statistic(const experiment::ScoreGrid& grid, std::string_view name,
                                       std::size_t column) {
  for (const experiment::Summary& summary : grid.statistics) {
    if (summary.name == name) {
      return summary.values[column];
    }
  }
  return std::nullopt;
}

Axis violin_axis(const experiment::Measure& measure, Extent extent) {
  if (!measure.is_agreement && extent.low > 0 && extent.high > 100 * extent.low) {
    return Axis::logarithmic({extent.low / 1.2, extent.high * 1.2}, measure.title);
  }
  extent.include(measure.is_agreement ? 1 : 0);
  return Axis::linear(extent.with_half_width(1.04 * extent.half_width()), measure.title);
}

/// The normal reference rule, and at least two pixels.
double bandwidth_of(const std::vector<double>& xs) {
  const double mean = std::accumulate(xs.begin(), xs.end(), 0.0) / xs.size();
  double squares = 0;
  for (const double x : xs) {
    squares += (x - mean) * (x - mean);
  }
  return std::max(2.0, 0.9 * std::sqrt(squares / xs.size()) * std::pow(xs.size(), -0.2));
}

/// A Gaussian kernel density of the pixels `xs`, between their extremes, mirrored about `y`.
std::vector<Point> violin_outline(const std::vector<double>& xs, double y) {
  constexpr int steps = 60;
  const auto [low, high] = std::minmax_element(xs.begin(), xs.end());
  const double bandwidth = bandwidth_of(xs);
  std::vector<Point> densities;
  double peak = 0;
  for (int step = 0; step <= steps; ++step) {
    Point point{std::lerp(*low, *high, static_cast<double>(step) / steps)};
    for (const double x : xs) {
      point.y += std::exp(-0.5 * std::pow((x - point.x) / bandwidth, 2));
    }
    peak = std::max(peak, point.y);
    densities.push_back(point);
  }
  std::vector<Point> outline(2 * densities.size());
  for (std::size_t i = 0; i < densities.size(); ++i) {
    const double half = 0.44 * violin_row_height * densities[i].y / peak;
    outline[i] = {densities[i].x, y - half};
    outline[outline.size() - 1 - i] = {densities[i].x, y + half};
  }
  return outline;
}

void draw_violin(Plot& plot, const experiment::ScoreGrid& grid, std::size_t column) {
  const double y = plot.at_row(0, column).y;
  std::vector<double> xs;
  for (const double value : grid.column_values(column)) {
    xs.push_back(std::round(plot.at_row(value, column).x));
  }
  if (xs.empty()) {
    return;
  }
  plot.svg().polygon(violin_outline(xs, y), "#b3d9f2");
  std::sort(xs.begin(), xs.end());
  xs.erase(std::unique(xs.begin(), xs.end()), xs.end());
  for (const double x : xs) {
    plot.svg().line({x, y - 5}, {x, y + 5}, {series_colour(0)});
  }
  const std::optional<double> q1 = column_statistic(grid, "q1", column);
  const std::optional<double> median = column_statistic(grid, "median", column);
  const std::optional<double> q3 = column_statistic(grid, "q3", column);
  if (q1 && median && q3) {
    plot.svg().line(plot.at_row(*q1, column), plot.at_row(*q3, column), {ink, 3.5});
    plot.svg().markers(std::array{plot.at_row(*median, column)}, 0, 4.2, ink);
    plot.svg().markers(std::array{plot.at_row(*median, column)}, 0, 2.7, "#fff");
  }
}

}  // namespace

Picture draw_violins(const experiment::Outcome& outcome, const experiment::ScoreGrid& grid,
                     std::string name, std::string title) {
  const std::size_t columns = outcome.columns.size();
  Layout layout{.height = violin_row_height * columns};
  Extent extent;
  for (std::size_t column = 0; column < columns; ++column) {
    layout.row_names.push_back(outcome.columns[column].name);
    for (const double value : grid.column_values(column)) {
      extent.include(value);
    }
  }
  Plot plot(violin_axis(grid.measure, extent), Axis::slots(columns), layout);
  for (std::size_t column = 0; column < columns; ++column) {
    draw_violin(plot, grid, column);
  }
  return plot.finish(std::move(name), std::move(title),
                     "Each tick is a data set. The bar spans the quartiles, and the ring is the "
                     "median.");
}

}  // namespace genielab::report
