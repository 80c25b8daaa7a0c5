#include "objects/objects.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <utility>

namespace genielab::objects {
namespace {

constexpr std::array<std::pair<Kind, std::string_view>, 5> kind_names{{
    {Kind::vectors, "vectors"},
    {Kind::sequences, "sequences"},
    {Kind::point_sets, "point-sets"},
    {Kind::series, "series"},
    {Kind::matrix, "matrix"},
}};

/// Appends `rows` rows to `flat` and returns their offsets, in units of `width` items.
template <class Item, class RowAt>
std::vector<std::uint64_t> flatten(std::size_t rows, RowAt row_at, std::size_t width,
                                   std::vector<Item>& flat) {
  std::vector<std::uint64_t> offsets(rows + 1);
  for (std::size_t row = 0; row < rows; ++row) {
    offsets[row + 1] = offsets[row] + row_at(row).size() / width;
  }
  flat.reserve(offsets.back() * width);
  for (std::size_t row = 0; row < rows; ++row) {
    const auto items = row_at(row);
    flat.insert(flat.end(), items.begin(), items.end());
  }
  return offsets;
}

bool fits_symbol(double value) {
  return value >= 0 && value <= std::numeric_limits<std::uint32_t>::max() &&
         value == std::floor(value);
}

}  // namespace

std::string_view name_of(Kind kind) {
  return std::find_if(kind_names.begin(), kind_names.end(),
                      [&](const auto& entry) { return entry.first == kind; })
      ->second;
}

std::vector<std::string> names_of(Kinds kinds) {
  std::vector<std::string> names;
  for (const auto& [kind, name] : kind_names) {
    if (contains(kinds, kind)) {
      names.emplace_back(name);
    }
  }
  return names;
}

std::optional<Kind> kind_named(std::string_view name) {
  for (const auto& entry : kind_names) {
    if (entry.second == name) {
      return entry.first;
    }
  }
  return std::nullopt;
}

std::string Objects::id(std::size_t row) const {
  return ids.empty() ? std::to_string(row + 1) : ids[row];
}

Objects make_vectors(std::vector<double> values, std::size_t dimension) {
  const std::size_t count = values.size() / dimension;
  return {Kind::vectors, count, dimension, std::move(values)};
}

Objects make_sequences(std::span<const std::vector<std::uint32_t>> sequences) {
  Objects objects{Kind::sequences, sequences.size()};
  const auto row_at = [&](std::size_t row) { return std::span(sequences[row]); };
  objects.offsets = flatten(sequences.size(), row_at, 1, objects.symbols);
  return objects;
}

Objects make_point_sets(std::span<const std::vector<double>> sets, std::size_t dimension) {
  Objects objects{Kind::point_sets, sets.size(), dimension};
  const auto row_at = [&](std::size_t row) { return std::span(sets[row]); };
  objects.offsets = flatten(sets.size(), row_at, dimension, objects.values);
  return objects;
}

Objects make_series(std::span<const std::vector<double>> series) {
  return convert(make_point_sets(series, 1), Kind::series);
}

Objects make_matrix(std::vector<double> condensed, std::size_t count) {
  return {Kind::matrix, count, count, std::move(condensed)};
}

Objects select_rows(const Objects& objects, std::span<const std::uint32_t> rows) {
  Objects selected{objects.kind, rows.size(), objects.dimension};
  if (objects.kind == Kind::vectors) {
    constexpr std::size_t lookahead = 16;
    selected.values.reserve(rows.size() * objects.dimension);
    for (std::size_t i = 0; i < rows.size(); ++i) {
      __builtin_prefetch(objects.values_of(rows[std::min(i + lookahead, rows.size() - 1)]).data());
      const auto vector = objects.values_of(rows[i]);
      selected.values.insert(selected.values.end(), vector.begin(), vector.end());
    }
  } else if (objects.kind == Kind::sequences) {
    const auto row_at = [&](std::size_t i) { return objects.symbols_of(rows[i]); };
    selected.offsets = flatten(rows.size(), row_at, 1, selected.symbols);
  } else {
    const auto row_at = [&](std::size_t i) { return objects.values_of(rows[i]); };
    selected.offsets = flatten(rows.size(), row_at, objects.dimension, selected.values);
  }
  return selected;
}

std::optional<Kind> accepted_kind(const Objects& objects, Kinds accepted) {
  if (contains(accepted, objects.kind)) {
    return objects.kind;
  }
  const bool rows_of_numbers = objects.kind == Kind::vectors || objects.kind == Kind::series;
  const bool points_on_a_line = objects.kind == Kind::point_sets && objects.dimension == 1;
  if (contains(accepted, Kind::series) && (rows_of_numbers || points_on_a_line)) {
    return Kind::series;
  }
  if (contains(accepted, Kind::point_sets) && objects.kind == Kind::series) {
    return Kind::point_sets;
  }
  if (contains(accepted, Kind::sequences) && rows_of_numbers &&
      std::all_of(objects.values.begin(), objects.values.end(), fits_symbol)) {
    return Kind::sequences;
  }
  return std::nullopt;
}

Objects convert(Objects objects, Kind kind) {
  if (objects.kind == kind) {
    return objects;
  }
  if (objects.kind == Kind::vectors) {
    for (std::size_t row = 0; row <= objects.count; ++row) {
      objects.offsets.push_back(row * objects.dimension);
    }
    objects.dimension = 1;
  }
  if (kind == Kind::sequences) {
    objects.symbols.assign(objects.values.begin(), objects.values.end());
    objects.values = std::vector<double>();
    objects.dimension = 0;
  }
  objects.kind = kind;
  return objects;
}

}  // namespace genielab::objects
