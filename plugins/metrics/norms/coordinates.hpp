// Vectors in a range where plain double arithmetic gives the right distances.
#pragma once

#include <algorithm>
#include <cmath>
#include <genielab/plugin.hpp>
#include <limits>
#include <numeric>
#include <vector>

#include "metrics/norms/definition.hpp"

namespace genielab::norms {

/// The host's vectors as they are or, if squares would leave the range of a double, a copy scaled
/// by a power of two, which changes no bit of any distance that was in range.
class Coordinates {
 public:
  explicit Coordinates(Objects objects)
      : values_(objects.raw().values),
        count_(objects.count()),
        dimension_(objects.dimension()),
        tolerance_(static_cast<double>(dimension_ + 8) * 0x1p-51) {
    double largest = 0;
    double smallest = infinity;  // but for zeros
    for (const double value : all()) {
      largest = std::max(largest, std::abs(value));
      smallest = std::min(smallest, value != 0 ? std::abs(value) : infinity);
    }
    if (largest > safe || smallest < 1 / safe) {
      rescale(largest, smallest);
    }
  }
  Coordinates(const Coordinates&) = delete;
  Coordinates& operator=(const Coordinates&) = delete;

  const double* operator[](Rank rank) const { return values_ + rank * dimension_; }
  std::size_t dimension() const { return dimension_; }
  /// A distance is this times the norm of a difference of coordinates.
  double scale() const { return scale_; }
  double tolerance() const { return tolerance_; }

  /// Throws if a distance could overflow.
  template <Norm norm>
  void check_spread() const {
    if (scale_ <= 1) {
      return;
    }
    std::vector<double> low((*this)[0], (*this)[1]);
    std::vector<double> high = low;
    for (std::size_t i = 0; i < all().size(); ++i) {
      low[i % dimension_] = std::min(low[i % dimension_], values_[i]);
      high[i % dimension_] = std::max(high[i % dimension_], values_[i]);
    }
    if (std::isinf(scale_ * plain_distance<norm>(low.data(), high.data(), dimension_))) {
      throw bad_input("the values span more than the range of a double, 1.8e308; scale them down");
    }
  }

 private:
  /// Differences of values from 1 / safe to safe have squares that are normal doubles.
  static constexpr double safe = 0x1p400;

  std::span<const double> all() const { return {values_, count_ * dimension_}; }

  void rescale(double largest, double smallest) {
    constexpr int lowest_normal_exponent = std::numeric_limits<double>::min_exponent - 1;
    const int exponent =
        std::max(std::ilogb(largest) + 1 - std::ilogb(safe), lowest_normal_exponent);
    scale_ = std::ldexp(1, exponent);
    scaled_.resize(all().size());
    std::transform(all().begin(), all().end(), scaled_.begin(),
                   [&](double value) { return value / scale_; });
    const double threshold = scale_ / safe;
    if (smallest < threshold) {
      check_distinct_above(threshold);
    }
    values_ = scaled_.data();
    // A distance below 2^-1022 is rounded to a multiple of the smallest double.
    constexpr double grain = std::numeric_limits<double>::denorm_min();
    const double least_distance = std::max(std::max(smallest, threshold) * 0x1p-53, grain);
    tolerance_ += 2 * grain / least_distance;
  }

  /// Values below the threshold are lost in any sum with a difference above it. So it is enough
  /// that no two vectors differ in such values alone.
  void check_distinct_above(double threshold) const {
    const auto coarse = [&](double value) { return std::abs(value) < threshold ? 0 : value; };
    const auto less = [&](Rank a, Rank b) {
      return std::lexicographical_compare(
          (*this)[a], (*this)[a + 1], (*this)[b], (*this)[b + 1],
          [&](double x, double y) { return coarse(x) < coarse(y); });
    };
    std::vector<Rank> order(count_);
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(), less);
    const auto twin = std::adjacent_find(order.begin(), order.end(), [&](Rank a, Rank b) {
      return !less(a, b) && !std::equal((*this)[a], (*this)[a + 1], (*this)[b]);
    });
    if (twin != order.end()) {
      throw bad_input(
          "they differ only in values over 1e240 times smaller than the largest, which is beyond "
          "the range of a double; round those to zero, or rescale the columns",
          {twin[0], twin[1]});
    }
  }

  const double* values_;
  std::size_t count_;
  std::size_t dimension_;
  double tolerance_;
  double scale_ = 1;
  std::vector<double> scaled_;
};

}  // namespace genielab::norms
