#include "report/figures/scatter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <genielab/plugin/random.hpp>
#include <map>

#include "report/figures/projection.hpp"

namespace genielab::report {
namespace {

constexpr std::size_t most_points = 3000;
constexpr std::size_t most_numbered_clusters = 50;
constexpr double scatter_height = 340;
constexpr std::string_view noise_colour = "#999999";

struct Coordinate {
  std::string title;
  std::vector<double> values;

  Extent extent() const {
    Extent all;
    for (const double value : values) {
      all.include(value);
    }
    return all;
  }
};

/// A random row from each of most_points equal stretches of the file, and the `required` ones.
std::vector<std::uint32_t> scatter_rows(std::size_t count, std::vector<std::uint32_t> required) {
  std::vector<std::uint32_t> rows = std::move(required);
  Random random(0);
  const std::size_t stretches = std::min(count, most_points);
  for (std::size_t i = 0; i < stretches; ++i) {
    const std::size_t begin = i * count / stretches;
    rows.push_back(begin + random.below((i + 1) * count / stretches - begin));
  }
  std::sort(rows.begin(), rows.end());
  rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
  return rows;
}

Coordinate column_coordinate(const objects::Dataset& dataset, std::span<const std::uint32_t> rows,
                             std::size_t column) {
  Coordinate coordinate{column < dataset.columns.size() ? dataset.columns[column]
                                                        : fmt::format("Coordinate {}", column + 1)};
  std::vector<double> scratch;
  for (const std::uint32_t row : rows) {
    coordinate.values.push_back(dataset.objects.values_of(row, scratch)[column]);
  }
  return coordinate;
}

std::array<Coordinate, 2> plane_of(const objects::Dataset& dataset,
                                   std::span<const std::uint32_t> rows) {
  if (dataset.objects.dimension == 1) {
    Coordinate numbers{"Row"};
    for (const std::uint32_t row : rows) {
      numbers.values.push_back(row + 1);
    }
    return {numbers, column_coordinate(dataset, rows, 0)};
  }
  if (dataset.objects.dimension == 2) {
    return {column_coordinate(dataset, rows, 0), column_coordinate(dataset, rows, 1)};
  }
  std::array<Coordinate, 2> plane;
  const std::vector<PrincipalComponent> components = principal_components(dataset.objects, rows, 2);
  for (std::size_t i = 0; i < plane.size(); ++i) {
    plane[i] = {
        fmt::format("Principal component {} ({:.0f}%)", i + 1, 100 * components[i].variance_share),
        components[i].coordinates};
  }
  return plane;
}

Axis padded_axis(const Coordinate& coordinate) {
  const Extent extent = coordinate.extent();
  return Axis::linear(extent.with_half_width(1.12 * extent.half_width()), coordinate.title);
}

std::string scatter_caption(std::size_t shown, std::size_t count, bool numbered) {
  const std::string sample = fmt::format("A sample of {} of the {} objects.", shown, count);
  const std::string numbers = "Each cluster's number is just above its representative.";
  if (shown == count) {
    return numbered ? numbers : "";
  }
  return numbered ? sample + " " + numbers : sample;
}

}  // namespace

Picture draw_scatter(const objects::Dataset& dataset, const experiment::Cut* cut) {
  std::vector<std::uint32_t> numbered;
  if (cut != nullptr && cut->medoids.size() <= most_numbered_clusters) {
    for (const cluster::Medoid& medoid : cut->medoids) {
      numbered.push_back(medoid.row);
    }
  }
  const std::vector<std::uint32_t> rows = scatter_rows(dataset.objects.count, numbered);
  const auto [x, y] = plane_of(dataset, rows);
  Plot plot(padded_axis(x), padded_axis(y), {.height = scatter_height});

  std::map<std::uint32_t, std::vector<Point>> by_cluster;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    by_cluster[cut != nullptr ? cut->partition[rows[i]] : 0].push_back(
        plot.at(x.values[i], y.values[i]));
  }
  const double radius = rows.size() <= 300 ? 3 : 1.8;
  const auto noise = by_cluster.extract(cluster::noise);
  if (noise) {
    plot.svg().markers(noise.mapped(), 0, 0.7 * radius, noise_colour, 0.85);
  }
  for (const auto& [label, points] : by_cluster) {
    plot.svg().markers(points, label, radius, series_colour(label), 0.85);
  }
  for (std::size_t label = 0; label < numbered.size(); ++label) {
    const auto i = std::lower_bound(rows.begin(), rows.end(), numbered[label]) - rows.begin();
    const Point medoid = plot.at(x.values[i], y.values[i]);
    plot.svg().text({medoid.x, medoid.y - 10},
                    std::to_string(label + dataset.objects.numbered_from),
                    {.anchor = Anchor::middle, .outlined = true});
  }
  return plot.finish("scatter",
                     noise ? "Objects by cluster, with noise in grey" : "Objects by cluster",
                     scatter_caption(rows.size(), dataset.objects.count, !numbered.empty()));
}

}  // namespace genielab::report
