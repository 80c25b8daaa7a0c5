#include "io/table/point_sets.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

namespace genielab::io {

Objects group_points(Objects points, Labels owners) {
  Objects sets{Kind::point_sets, owners.names.size(), points.dimension};
  sets.ids = std::move(owners.names);
  sets.offsets.resize(sets.count + 1);
  for (const std::uint32_t owner : owners.classes) {
    ++sets.offsets[owner + 1];
  }
  std::partial_sum(sets.offsets.begin(), sets.offsets.end(), sets.offsets.begin());
  if (!std::is_sorted(owners.classes.begin(), owners.classes.end())) {
    std::vector<std::uint64_t> next = sets.offsets;
    std::vector<std::uint32_t> rows(points.count);
    for (std::size_t row = 0; row < points.count; ++row) {
      rows[next[owners.classes[row]]++] = row;
    }
    points = select_rows(points, rows);
  }
  sets.values = std::move(points.values);
  return sets;
}

Objects as_vectors_if_even(Objects series) {
  const std::size_t length = series.length_of(0);
  for (std::size_t row = 1; row < series.count; ++row) {
    if (series.length_of(row) != length) {
      return series;
    }
  }
  Objects vectors = objects::make_vectors(std::move(series.values), length);
  vectors.ids = std::move(series.ids);
  return vectors;
}

}  // namespace genielab::io
