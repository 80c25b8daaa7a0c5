#include "report/figures/inequity_curves.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <cmath>

namespace genielab::report {
namespace {

constexpr std::size_t longest_linear_curve = 300;

std::string index_title(std::string index) {
  if (!index.empty()) {
    index[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(index[0])));
  }
  return index + " index";
}

Plot curve_plot(std::size_t objects, double highest, const std::string& index,
                std::vector<LegendEntry> legend) {
  const Extent clusters{1, std::max(2.0, static_cast<double>(objects))};
  const std::string title = "Number of clusters";
  return {objects <= longest_linear_curve ? Axis::linear(clusters, title, 1)
                                          : Axis::logarithmic(clusters, title),
          Axis::linear({0, std::min(1.0, 1.1 * highest)}, index_title(index)),
          {.legend = std::move(legend)}};
}

Point curve_point(const Plot& plot, const std::vector<double>& values, std::size_t merge) {
  return plot.at(static_cast<double>(values.size() + 1 - merge), values[merge]);
}

/// Keeps the highest and the lowest point of each column of pixels, which draws the same line.
std::vector<Point> thinned_curve(const Plot& plot, const std::vector<double>& values) {
  std::vector<Point> points;
  for (std::size_t begin = 0, end = 0; begin < values.size(); begin = end) {
    const double column = std::floor(curve_point(plot, values, begin).x);
    while (end < values.size() && curve_point(plot, values, end).x >= column) {
      ++end;
    }
    const auto [low, high] = std::minmax_element(values.begin() + begin, values.begin() + end);
    points.push_back(curve_point(plot, values, std::min(low, high) - values.begin()));
    if (low != high) {
      points.push_back(curve_point(plot, values, std::max(low, high) - values.begin()));
    }
  }
  return points;
}

/// Leaves out those that would hide behind the one before.
std::vector<Point> forced_points(const Plot& plot, const std::vector<double>& values,
                                 const std::vector<bool>& forced) {
  std::vector<Point> points;
  for (std::size_t merge = 0; merge < forced.size(); ++merge) {
    if (forced[merge]) {
      const Point point = curve_point(plot, values, merge);
      if (points.empty() || points.back().x - point.x >= 1) {
        points.push_back(point);
      }
    }
  }
  return points;
}

double highest_of(const std::vector<double>& values) {
  return values.empty() ? 0 : *std::max_element(values.begin(), values.end());
}

}  // namespace

Picture draw_inequity_curves(const experiment::InequityCurves& content, std::string name,
                             std::string title) {
  std::vector<LegendEntry> legend;
  std::size_t objects = 0;
  double highest = 0;
  for (const auto& curve : content.curves) {
    legend.push_back({curve.method, series_stroke(legend.size())});
    objects = std::max(objects, curve.values.size() + 1);
    highest = std::max(highest, highest_of(curve.values));
  }
  Plot plot = curve_plot(objects, highest, content.index, legend);
  for (std::size_t i = 0; i < content.curves.size(); ++i) {
    plot.svg().line(thinned_curve(plot, content.curves[i].values), series_stroke(i));
  }
  return plot.finish(std::move(name), std::move(title),
                     "The inequity of the cluster sizes. Merging goes from right to left.");
}

Picture draw_inequity_curve(const cluster::Hierarchy& hierarchy, const host::Configured& index,
                            double threshold) {
  constexpr Stroke threshold_stroke{ink, 1, "5 3"};
  const std::string_view forced_colour = series_colour(1);
  const std::vector<double> values = cluster::inequity_curve(hierarchy, index);
  const bool has_threshold = threshold < 1;
  std::vector<LegendEntry> legend;
  std::string caption = "Merging goes from right to left.";
  if (has_threshold) {
    legend = {{fmt::format("threshold {}", threshold), threshold_stroke},
              {"forced merge", {forced_colour}, 0}};
    caption += fmt::format(
        " Above the threshold a smallest cluster must merge next, which forced {} of {} merges.",
        std::count(hierarchy.forced.begin(), hierarchy.forced.end(), true), values.size());
  }
  const double highest = std::max(highest_of(values), has_threshold ? threshold : 0);
  Plot plot = curve_plot(hierarchy.count(), highest, index.plugin().name, legend);
  plot.svg().line(thinned_curve(plot, values), series_stroke(0));
  plot.svg().markers(forced_points(plot, values, hierarchy.forced), 0, 2.2, forced_colour);
  if (has_threshold) {
    plot.svg().line(plot.at(0, threshold), plot.at(infinity, threshold), threshold_stroke);
  }
  return plot.finish("inequity", "Inequity of the cluster sizes", caption);
}

}  // namespace genielab::report
