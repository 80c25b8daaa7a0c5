// Views of the objects that a metric compares. The host owns the memory.
#pragma once

#include <genielab/plugin.h>

#include <concepts>
#include <cstdint>
#include <genielab/plugin/error.hpp>
#include <span>

namespace genielab {

/// Numbers, as many in every object.
struct Vector : std::span<const double> {
  static constexpr std::uint32_t kind = GENIELAB_VECTORS;
};

/// Code points, or integers such as the places of a ranking. It may be empty.
struct Sequence : std::span<const std::uint32_t> {
  static constexpr std::uint32_t kind = GENIELAB_SEQUENCES;
};

/// Numbers in order, of any length.
struct Series : std::span<const double> {
  static constexpr std::uint32_t kind = GENIELAB_SERIES;
};

/// Points of one dimension. It may be empty.
struct PointSet {
  static constexpr std::uint32_t kind = GENIELAB_POINT_SETS;

  std::span<const double> values;  ///< point after point
  std::size_t dimension = 1;

  std::size_t size() const { return values.size() / dimension; }
  bool empty() const { return values.empty(); }
  Vector operator[](std::size_t point) const {
    return {values.subspan(point * dimension, dimension)};
  }
};

/// All objects, by rank. A copy is valid for as long as the space that was bound to them.
class Objects {
 public:
  explicit Objects(const genielab_objects& objects) : objects_(&objects) {}

  std::uint32_t kind() const { return objects_->kind; }
  Rank count() const { return objects_->count; }
  std::size_t dimension() const { return objects_->dimension; }
  const genielab_objects& raw() const { return *objects_; }

  /// The ranks from here on are new objects, from which a metric must learn nothing.
  Rank fitted_count() const {
    return count() -
           (GENIELAB_HAS(objects_, newcomers) ? static_cast<Rank>(objects_->newcomers) : 0);
  }

  /// Where the object lies among the stored ones. Its rank, unless the metric is `in_place`.
  std::size_t row(Rank rank) const {
    return objects_->rows != nullptr ? objects_->rows[rank] : rank;
  }

  /// Whether vectors are floats or bytes, as they may be for a metric that is `in_place`.
  bool narrow() const {
    return GENIELAB_HAS(objects_, bytes) &&
           (objects_->floats != nullptr || objects_->bytes != nullptr);
  }

  /// Calls `visit` with one vector as it is stored: a span of doubles, floats or bytes.
  template <class Visit>
  decltype(auto) visit_vector(Rank rank, Visit&& visit) const {
    const std::size_t start = row(rank) * dimension();
    if (!narrow()) {
      return visit(std::span(objects_->values + start, dimension()));
    }
    if (objects_->floats != nullptr) {
      return visit(std::span(objects_->floats + start, dimension()));
    }
    return visit(std::span(objects_->bytes + start, dimension()));
  }

  /// One object. `View::kind` must be kind(), and vectors must not be narrow().
  template <class View>
  View get(Rank rank) const {
    const std::size_t width = objects_->dimension;
    const std::size_t place = row(rank);
    if constexpr (std::same_as<View, Vector>) {
      return {{objects_->values + place * width, width}};
    } else {
      const std::size_t start = objects_->offsets[place];
      const std::size_t length = objects_->offsets[place + 1] - start;
      if constexpr (std::same_as<View, Sequence>) {
        return {{objects_->symbols + start, length}};
      } else if constexpr (std::same_as<View, Series>) {
        return {{objects_->values + start, length}};
      } else {
        return {{objects_->values + start * width, length * width}, width};
      }
    }
  }

 private:
  const genielab_objects* objects_;
};

}  // namespace genielab
