// The Euclidean, Manhattan and maximum distances, with the order of summation that every kernel
// follows to the bit.
#pragma once

#include <algorithm>
#include <cmath>
#include <genielab/plugin/space.hpp>

namespace genielab::norms {

/// From this dimension on, whole groups of eight coordinates go into eight running sums.
inline constexpr std::size_t striped_from = 16;
inline constexpr std::size_t stripes = 8;

template <Norm norm, class Real>
constexpr Real term(Real difference) {
  return norm == Norm::euclidean ? difference * difference : std::abs(difference);
}

template <Norm norm, class Real>
constexpr Real combine(Real a, Real b) {
  return norm == Norm::maximum ? std::max(a, b) : a + b;
}

template <Norm norm>
double finish(double total) {
  return norm == Norm::euclidean ? std::sqrt(total) : total;
}

template <Norm norm>
double combine_stripes(const double* sums) {
  const auto pair = [&](std::size_t i) { return combine<norm>(sums[i], sums[i + 4]); };
  return combine<norm>(combine<norm>(pair(0), pair(2)), combine<norm>(pair(1), pair(3)));
}

template <Norm norm>
double plain_distance(const double* a, const double* b, std::size_t dimension) {
  double total = 0;
  std::size_t k = 0;
  if (dimension >= striped_from) {
    double sums[stripes] = {};
    for (; k < dimension / stripes * stripes; ++k) {
      sums[k % stripes] = combine<norm>(sums[k % stripes], term<norm>(a[k] - b[k]));
    }
    total = combine_stripes<norm>(sums);
  }
  for (; k < dimension; ++k) {
    total = combine<norm>(total, term<norm>(a[k] - b[k]));
  }
  return finish<norm>(total);
}

}  // namespace genielab::norms
