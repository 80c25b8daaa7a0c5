// Euclidean coordinates, for the methods that work with centroids.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <genielab/plugin/space.hpp>
#include <span>
#include <vector>

namespace genielab::methods {

/// The sum of difference(i) squared, in an order that is the same on every processor.
template <class Difference>
double sum_of_squares(std::size_t dimension, Difference difference) {
  std::array<double, 4> sums{};
  std::size_t i = 0;
  for (; i + sums.size() <= dimension; i += sums.size()) {
#pragma GCC unroll 4
    for (std::size_t lane = 0; lane < sums.size(); ++lane) {
      const double value = difference(i + lane);
      sums[lane] += value * value;
    }
  }
  double sum = (sums[0] + sums[2]) + (sums[1] + sums[3]);
  for (; i < dimension; ++i) {
    const double value = difference(i);
    sum += value * value;
  }
  return sum;
}

inline double squared_distance(std::span<const double> a, std::span<const double> b) {
  return sum_of_squares(a.size(), [&](std::size_t i) { return a[i] - b[i]; });
}

/// Rows of equal length, zero at first.
class Rows {
 public:
  Rows(std::size_t count, std::size_t dimension)
      : count_(count), dimension_(dimension), values_(count * dimension) {}

  std::size_t count() const { return count_; }
  std::size_t dimension() const { return dimension_; }

  std::span<double> operator[](std::size_t row) {
    return {values_.data() + row * dimension_, dimension_};
  }
  std::span<const double> operator[](std::size_t row) const {
    return {values_.data() + row * dimension_, dimension_};
  }

  void assign(std::size_t row, std::span<const double> values) {
    std::copy(values.begin(), values.end(), (*this)[row].begin());
  }

 private:
  std::size_t count_;
  std::size_t dimension_;
  std::vector<double> values_;
};

/// The coordinates of a space, moved and scaled without rounding so that they lie around the origin
/// and no sum of squares over all objects can overflow.
class Points : public Rows {
 public:
  explicit Points(Space space) : Rows(space.count(), space.dimension()), scale_(space.scale()) {
    const std::vector<double> origin = exact_origin(space);
    double largest = 0;
    for (Rank rank = 0; rank < count(); ++rank) {
      for (std::size_t i = 0; i < dimension(); ++i) {
        (*this)[rank][i] = space.coordinates(rank)[i] - origin[i];
        largest = std::max(largest, std::abs((*this)[rank][i]));
      }
    }
    exponent_ = largest > 0 ? std::min(largest_exponent - std::ilogb(largest), 1000) : 0;
    const double factor = std::ldexp(1.0, exponent_);
    for (Rank rank = 0; rank < count(); ++rank) {
      for (double& value : (*this)[rank]) {
        value *= factor;
      }
    }
  }

  /// A length between these points as a distance in the space, and back.
  double to_space(double length) const { return std::ldexp(length, -exponent_) * scale_; }
  double from_space(double distance) const { return std::ldexp(distance / scale_, exponent_); }

 private:
  /// High, to leave small differences as much room as possible before their squares underflow.
  static constexpr int largest_exponent = 450;

  /// Values within a factor of two subtract exactly (Sterbenz). Any other column is already no
  /// farther from zero than it is wide.
  static std::vector<double> exact_origin(Space space) {
    const std::span<const double> first = space.coordinates(0);
    std::vector<double> origin(first.begin(), first.end());
    for (Rank rank = 1; rank < space.count(); ++rank) {
      for (std::size_t i = 0; i < origin.size(); ++i) {
        const double value = space.coordinates(rank)[i];
        if (std::abs(value - origin[i]) > std::min(std::abs(value), std::abs(origin[i]))) {
          origin[i] = 0;
        }
      }
    }
    return origin;
  }

  double scale_;
  int exponent_ = 0;
};

}  // namespace genielab::methods
