// A collection of objects in flat storage, laid out as plugin.h describes.
#pragma once

#include <genielab/plugin.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace genielab::objects {

enum class Kind : std::uint32_t {
  vectors = GENIELAB_VECTORS,
  sequences = GENIELAB_SEQUENCES,
  point_sets = GENIELAB_POINT_SETS,
  series = GENIELAB_SERIES,
  matrix = GENIELAB_MATRIX,
};

/// A set of kinds, as in genielab_metric.accepts.
using Kinds = std::uint32_t;

constexpr bool contains(Kinds kinds, Kind kind) { return (kinds & static_cast<Kinds>(kind)) != 0; }

/// As `--input` and configs spell it: "vectors", "point-sets" and so on.
std::string_view name_of(Kind kind);
std::vector<std::string> names_of(Kinds kinds);
std::optional<Kind> kind_named(std::string_view name);

inline constexpr Kinds all_kinds =
    GENIELAB_VECTORS | GENIELAB_SEQUENCES | GENIELAB_POINT_SETS | GENIELAB_SERIES | GENIELAB_MATRIX;

/// Objects are numbered in 32 bits, with room for the n - 1 merged clusters after them.
inline constexpr std::size_t object_limit = 2'000'000'000;

struct Objects {
  Kind kind = Kind::vectors;
  std::size_t count = 0;
  /// Of a vector or a point; 1 for series; `count` for a matrix; 0 for sequences.
  std::size_t dimension = 0;
  /// Finite, but for +infinity in a matrix, which is condensed.
  std::vector<double> values;
  std::vector<std::uint32_t> symbols;
  /// For ragged kinds: count + 1 entries, in symbols or points.
  std::vector<std::uint64_t> offsets;
  /// Empty if the file has none.
  std::vector<std::string> ids;

  /// The file's own id, or the row number from 1.
  std::string id(std::size_t row) const;

  std::span<const double> values_of(std::size_t row) const {
    if (kind == Kind::vectors) {
      return {values.data() + row * dimension, dimension};
    }
    return {values.data() + offsets[row] * dimension, length_of(row) * dimension};
  }
  std::span<const std::uint32_t> symbols_of(std::size_t row) const {
    return {symbols.data() + offsets[row], length_of(row)};
  }
  /// In symbols or points.
  std::size_t length_of(std::size_t row) const { return offsets[row + 1] - offsets[row]; }
};

Objects make_vectors(std::vector<double> values, std::size_t dimension);
Objects make_sequences(std::span<const std::vector<std::uint32_t>> sequences);
/// Each set lists its points one after another.
Objects make_point_sets(std::span<const std::vector<double>> sets, std::size_t dimension);
Objects make_series(std::span<const std::vector<double>> series);
Objects make_matrix(std::vector<double> condensed, std::size_t count);

/// Those rows in that order, without ids. Not for a matrix.
Objects select_rows(const Objects& objects, std::span<const std::uint32_t> rows);

/// One of `accepted` that the objects are, or can be seen as without loss: vectors as series, whole
/// numbers as sequences, series as point sets and back.
std::optional<Kind> accepted_kind(const Objects& objects, Kinds accepted);

/// `kind` comes from accepted_kind.
Objects convert(Objects objects, Kind kind);

}  // namespace genielab::objects
