// A collection of objects in flat storage, laid out as plugin.h describes.
#pragma once

#include <genielab/plugin.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace genielab::objects {

enum class Kind : std::uint32_t {
  vectors = GENIELAB_VECTORS,
  sequences = GENIELAB_SEQUENCES,
  point_sets = GENIELAB_POINT_SETS,
  series = GENIELAB_SERIES,
  matrix = GENIELAB_MATRIX,
  /// Only a function of the program knows them.
  opaque = GENIELAB_OPAQUE,
};

/// A set of kinds, as in genielab_metric.accepts.
using Kinds = std::uint32_t;

constexpr bool contains(Kinds kinds, Kind kind) { return (kinds & static_cast<Kinds>(kind)) != 0; }

/// As users spell it: "vectors", "point-sets" and so on.
std::string_view name_of(Kind kind);
std::vector<std::string> names_of(Kinds kinds);
std::optional<Kind> kind_named(std::string_view name);

/// All that have content, and so can come from a file.
inline constexpr Kinds all_kinds =
    GENIELAB_VECTORS | GENIELAB_SEQUENCES | GENIELAB_POINT_SETS | GENIELAB_SERIES | GENIELAB_MATRIX;

/// Objects are numbered in 32 bits, with room for the n - 1 merged clusters after them.
inline constexpr std::size_t object_limit = 2'000'000'000;

/// Values in the width that their owner gave them. Booleans are bytes of 0 and 1.
using Numbers =
    std::variant<std::span<const double>, std::span<const float>, std::span<const std::uint8_t>>;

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

  /// In place of `values`, for vectors or a matrix that lie elsewhere. A matrix is of doubles.
  std::optional<Numbers> borrowed;
  /// Keeps them there, unless whoever lent them does.
  std::shared_ptr<const void> lender;
  /// What messages and reports call the first row, column and cluster: 1 in a file, 0 in a program.
  std::size_t numbered_from = 1;
  /// Whether a reader took the symbols from text, so that they are code points.
  bool is_text = false;

  /// The file's own id, or the row's number.
  std::string id(std::size_t row) const;

  /// All values, wherever they lie.
  Numbers numbers() const { return borrowed.value_or(std::span(values)); }
  bool is_narrow() const { return borrowed && borrowed->index() != 0; }
  std::size_t value_count() const {
    return std::visit([](auto all) { return all.size(); }, numbers());
  }
  /// Makes `values` hold them, so that they can be changed.
  void own_values();

  /// Calls `visit` with the values of a vector, point set or series, in their own width.
  template <class Visit>
  void visit_row(std::size_t row, Visit&& visit) const {
    std::visit([&](auto all) { visit(row_in(all, row)); }, numbers());
  }
  /// The same as doubles, in `scratch` if they are narrow.
  std::span<const double> values_of(std::size_t row, std::vector<double>& scratch) const;

  // These two are not for narrow objects.
  std::span<const double> doubles() const { return std::get<0>(numbers()); }
  std::span<const double> values_of(std::size_t row) const { return row_in(doubles(), row); }

  std::span<const std::uint32_t> symbols_of(std::size_t row) const {
    return {symbols.data() + offsets[row], length_of(row)};
  }
  /// In symbols or points.
  std::size_t length_of(std::size_t row) const { return offsets[row + 1] - offsets[row]; }

  template <class Number>
  std::span<const Number> row_in(std::span<const Number> all, std::size_t row) const {
    return kind == Kind::vectors
               ? all.subspan(row * dimension, dimension)
               : all.subspan(offsets[row] * dimension, length_of(row) * dimension);
  }
};

Objects make_vectors(std::vector<double> values, std::size_t dimension);
Objects make_sequences(std::span<const std::vector<std::uint32_t>> sequences);
/// Each set lists its points one after another.
Objects make_point_sets(std::span<const std::vector<double>> sets, std::size_t dimension);
Objects make_series(std::span<const std::vector<double>> series);
Objects make_matrix(std::vector<double> condensed, std::size_t count);

/// Row after row, and not copied. Throws InputError unless they make whole rows.
Objects borrow_vectors(Numbers numbers, std::size_t dimension,
                       std::shared_ptr<const void> lender = {});
/// Throws InputError unless that many entries make a triangle.
Objects borrow_matrix(std::span<const double> condensed, std::shared_ptr<const void> lender = {});

/// Those rows in that order, as doubles and without ids. Not for a matrix or opaque objects. `poll`
/// is called now and then, and may throw.
Objects select_rows(const Objects& objects, std::span<const std::uint32_t> rows,
                    const std::function<void()>& poll = {});

/// The rows of both, which have one kind and dimension and are no matrix. Ids are kept if both have
/// them, and vectors stay narrow if both are of one width.
Objects concatenate(const Objects& first, const Objects& second);

/// One of `accepted` that the objects are, or can be seen as without loss: vectors as series, whole
/// numbers as sequences, series as point sets and back.
std::optional<Kind> accepted_kind(const Objects& objects, Kinds accepted);

/// `kind` comes from accepted_kind.
Objects convert(Objects objects, Kind kind);

/// Converted to their accepted_kind, if they have one. Ranks follow from the kind, so every client
/// does this first.
Objects seen_as(Kinds accepted, Objects objects);

}  // namespace genielab::objects
