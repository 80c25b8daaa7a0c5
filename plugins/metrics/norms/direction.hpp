// The cosine and correlation distances, with the order of operations that their kernel follows to
// the bit. Between unit vectors, 1 - cos(angle) is half the squared Euclidean distance: a form that
// is exactly zero for equal vectors and does not cancel for small angles.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <span>

#include "metrics/norms/definition.hpp"

namespace genielab::norms {

enum class Centring { none, on_mean };

/// What turns a vector's values into those of a unit vector.
struct Normaliser {
  double operator()(double value) const { return (value / size - mean) / length; }

  /// About the largest value, so that the squares neither overflow nor vanish.
  double size = 0;
  double mean = 0;
  /// 0 if the vector has no direction.
  double length = 0;
};

template <class Value>
Normaliser normaliser_of(std::span<const Value> vector, Centring centring) {
  Normaliser normaliser;
  bool constant = true;
  for (const Value value : vector) {
    normaliser.size = std::max(normaliser.size, std::abs(static_cast<double>(value)));
    constant &= value == vector[0];
  }
  if (normaliser.size == 0 || (constant && centring == Centring::on_mean)) {
    return {};
  }
  if (centring == Centring::on_mean) {
    // Division by a power of two is exact, so a large offset costs the deviations no digits.
    normaliser.size = std::ldexp(1, std::ilogb(normaliser.size));
    for (int pass = 0; pass < 2; ++pass) {
      double excess = 0;
      for (const double value : vector) {
        excess += value / normaliser.size - normaliser.mean;
      }
      normaliser.mean += excess / static_cast<double>(vector.size());
    }
  }
  double squares = 0;
  for (const double value : vector) {
    const double deviation = value / normaliser.size - normaliser.mean;
    squares += deviation * deviation;
  }
  normaliser.length = std::sqrt(squares);
  return normaliser;
}

/// Term k has gone into sum k % stripes.
inline double half_of_stripes(const double* sums) {
  return std::min(std::accumulate(sums, sums + stripes, 0.0) / 2, 2.0);
}

inline double plain_angular_distance(std::span<const double> a, std::span<const double> b,
                                     Centring centring) {
  const Normaliser unit_a = normaliser_of(a, centring);
  const Normaliser unit_b = normaliser_of(b, centring);
  double sums[stripes] = {};
  for (std::size_t k = 0; k < a.size(); ++k) {
    sums[k % stripes] += term<Norm::euclidean>(unit_a(a[k]) - unit_b(b[k]));
  }
  return half_of_stripes(sums);
}

}  // namespace genielab::norms
