#include "authoring/rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "objects/joined.hpp"

namespace genielab::authoring {
namespace {

double matrix_entry(const objects::Objects& matrix, std::size_t a, std::size_t b) {
  const auto [row, column] = std::minmax(a, b);
  return a == b ? 0 : matrix.values[row * (2 * matrix.count - row - 3) / 2 + column - 1];
}

template <class Entry>
objects::Objects matrix_from(std::size_t count, Entry entry) {
  std::vector<double> condensed;
  for (std::size_t a = 0; a < count; ++a) {
    for (std::size_t b = a + 1; b < count; ++b) {
      condensed.push_back(entry(a, b));
    }
  }
  return objects::make_matrix(std::move(condensed), count);
}

bool is_plain_text(const Row& symbols) {
  return std::all_of(symbols.begin(), symbols.end(),
                     [](double symbol) { return symbol >= '0' && symbol <= 'z'; });
}

}  // namespace

Row row_of(const objects::Objects& objects, std::size_t index) {
  if (objects.kind == objects::Kind::matrix) {
    Row row;
    for (std::size_t other = 0; other < objects.count; ++other) {
      row.push_back(matrix_entry(objects, index, other));
    }
    return row;
  }
  if (objects.kind == objects::Kind::sequences) {
    const auto symbols = objects.symbols_of(index);
    return {symbols.begin(), symbols.end()};
  }
  const auto values = objects.values_of(index);
  return {values.begin(), values.end()};
}

std::vector<Row> rows_of(const objects::Objects& objects) {
  std::vector<Row> rows(objects.count);
  for (std::size_t index = 0; index < rows.size(); ++index) {
    rows[index] = row_of(objects, index);
  }
  return rows;
}

objects::Objects objects_from(std::span<const Row> rows, objects::Kind kind,
                              std::size_t point_dimension) {
  switch (kind) {
    case objects::Kind::vectors:
      return objects::make_vectors(objects::make_series(rows).values, rows.front().size());
    case objects::Kind::point_sets:
      return objects::make_point_sets(rows, point_dimension);
    case objects::Kind::matrix:
      return matrix_from(rows.size(), [&](std::size_t a, std::size_t b) { return rows[a][b]; });
    default:
      return objects::convert(objects::make_series(rows), kind);
  }
}

objects::Objects subset(const objects::Objects& objects, std::span<const std::uint32_t> indices) {
  const auto entry = [&](std::size_t a, std::size_t b) {
    return matrix_entry(objects, indices[a], indices[b]);
  };
  objects::Objects chosen = objects.kind == objects::Kind::matrix
                                ? matrix_from(indices.size(), entry)
                                : objects::select_rows(objects, indices);
  if (!objects.ids.empty()) {
    for (const std::uint32_t index : indices) {
      chosen.ids.push_back(objects.ids[index]);
    }
  }
  return chosen;
}

std::vector<std::uint32_t> first_indices(std::size_t count) {
  std::vector<std::uint32_t> indices(count);
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

std::string show_object(const objects::Objects& objects, std::size_t index) {
  const Row row = row_of(objects, index);
  if (row.empty()) {
    return "(empty)";
  }
  if (objects.kind == objects::Kind::sequences && is_plain_text(row)) {
    return '"' + std::string(row.begin(), row.end()) + '"';
  }
  if (objects.kind != objects::Kind::point_sets) {
    return objects::joined(row, " ");
  }
  std::vector<std::string> points;
  for (std::size_t start = 0; start < row.size(); start += objects.dimension) {
    const auto point = std::span(row).subspan(start, objects.dimension);
    points.push_back(fmt::format("({})", objects::joined(point, ", ")));
  }
  return objects::joined(points, " ");
}

}  // namespace genielab::authoring
