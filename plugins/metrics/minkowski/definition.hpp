// (sum of |a[i] - b[i]|^p)^(1/p). For p = infinity it is the largest difference.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace genielab::minkowski {

/// Not finite if the distance is beyond the range of a double.
template <class Value>
double plain_distance(const Value* a, const Value* b, std::size_t dimension, double p) {
  const auto gap = [&](std::size_t k) { return std::abs(static_cast<double>(a[k]) - b[k]); };
  const auto sum_of_powers = [&](double unit) {
    double sum = 0;
    for (std::size_t k = 0; k < dimension; ++k) {
      sum += std::pow(unit == 1 ? gap(k) : gap(k) / unit, p);
    }
    return sum;
  };
  double largest = 0;
  for (std::size_t k = 0; k < dimension; ++k) {
    largest = std::max(largest, gap(k));
  }
  if (largest == 0 || std::isinf(p)) {
    return largest;
  }
  // The plain sum keeps the ties of whole numbers, so rescale only if it leaves the range.
  const double plain = sum_of_powers(1);
  const double norm = plain > 1e-280 && std::isfinite(plain)
                          ? std::pow(plain, 1 / p)
                          : largest * std::pow(sum_of_powers(largest), 1 / p);
  return std::max(norm, largest);  // No p-norm is below it, whatever the rounding.
}

}  // namespace genielab::minkowski
