#include "report/figures/bars.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

namespace genielab::report {
namespace {

constexpr std::size_t most_size_bars = 20;
constexpr Lettering bar_lettering{.size = 12};

struct Bar {
  std::string name;
  double value;
  std::string text;
  std::string_view colour;
};

Plot bar_plot(const std::vector<Bar>& bars, std::string x_title, std::string y_title) {
  const double row_height = std::clamp(280.0 / std::max<std::size_t>(bars.size(), 1), 15.0, 34.0);
  Layout layout{.height = std::max(60.0, row_height * bars.size())};
  Extent extent{0, 1};
  for (const Bar& bar : bars) {
    layout.row_names.push_back(bar.name);
    layout.room_right = std::max(layout.room_right, bar_lettering.width_of(bar.text) + 4);
    extent.include(bar.value);
  }
  Plot plot(Axis::linear(extent, std::move(x_title), 1),
            Axis::slots(bars.size(), std::move(y_title)), layout);
  for (std::size_t row = 0; row < bars.size(); ++row) {
    const Point start = plot.at_row(0, row);
    const double end = std::max(plot.at_row(bars[row].value, row).x, start.x + 1);
    const double half = 0.35 * row_height;
    plot.svg().rectangle({start.x, start.y - half}, {end, start.y + half}, bars[row].colour);
    plot.svg().text({end + 4, start.y}, bars[row].text, bar_lettering);
  }
  return plot;
}

}  // namespace

std::vector<std::uint32_t> largest_clusters(std::span<const std::uint64_t> sizes,
                                            std::size_t count) {
  std::vector<std::uint32_t> labels(sizes.size());
  std::iota(labels.begin(), labels.end(), 0);
  std::stable_sort(labels.begin(), labels.end(),
                   [&](std::uint32_t a, std::uint32_t b) { return sizes[a] > sizes[b]; });
  labels.resize(std::min(count, labels.size()));
  return labels;
}

Picture draw_cluster_sizes(std::span<const std::uint64_t> sizes, std::size_t numbered_from) {
  std::vector<Bar> bars;
  for (const std::uint32_t label : largest_clusters(sizes, most_size_bars)) {
    bars.push_back({std::to_string(label + numbered_from), static_cast<double>(sizes[label]),
                    std::to_string(sizes[label]), series_colour(label)});
  }
  std::string caption;
  if (bars.size() < sizes.size()) {
    caption = fmt::format("The {} largest of {} clusters. The smallest has size {}.", bars.size(),
                          sizes.size(), *std::min_element(sizes.begin(), sizes.end()));
  }
  return bar_plot(bars, "Objects", "Cluster").finish("sizes", "Cluster sizes", caption);
}

Picture draw_mean_ranks(const experiment::Outcome& outcome, const experiment::ScoreGrid& grid) {
  std::vector<Bar> bars;
  for (std::size_t column = 0; column < grid.mean_ranks.size(); ++column) {
    if (const std::optional<double> rank = grid.mean_ranks[column]) {
      bars.push_back(
          {outcome.columns[column].name, *rank, fmt::format("{:.2f}", *rank), series_colour(0)});
    }
  }
  std::stable_sort(bars.begin(), bars.end(),
                   [](const Bar& a, const Bar& b) { return a.value < b.value; });
  return bar_plot(bars, "Mean rank", "")
      .finish("ranks-" + grid.measure.name, "Mean rank by " + grid.measure.title,
              fmt::format("Over {} data sets. Rank 1 is best, and ties share their ranks.",
                          grid.ranked_rows));
}

}  // namespace genielab::report
