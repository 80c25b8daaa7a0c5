// Normal deviates that are the same to the bit on every machine.
#pragma once

#include <cmath>
#include <genielab/plugin/random.hpp>
#include <numbers>

namespace genielab::objects {

/// The natural logarithm of a positive number, within a few units in the last place. It uses only
/// operations that IEEE 754 defines exactly, whereas std::log differs between libraries.
inline double portable_log(double x) {
  int exponent = 0;
  double mantissa = std::frexp(x, &exponent);
  if (mantissa < std::numbers::sqrt2 / 2) {
    mantissa *= 2;
    --exponent;
  }
  // log m = 2 atanh t = 2 (t + t^3/3 + t^5/5 + ...), and here |t| < 0.172.
  const double t = (mantissa - 1) / (mantissa + 1);
  double series = 0;
  for (int power = 21; power > 0; power -= 2) {
    series = series * (t * t) + 1.0 / power;
  }
  return 2 * t * series + exponent * std::numbers::ln2;
}

/// With mean 0 and deviation 1, by Marsaglia's polar method. The second deviate is dropped.
inline double draw_normal(Random& random) {
  while (true) {
    const double x = 2 * random.uniform() - 1;
    const double y = 2 * random.uniform() - 1;
    const double square = x * x + y * y;
    if (square > 0 && square < 1) {
      return x * std::sqrt(-2 * portable_log(square) / square);
    }
  }
}

}  // namespace genielab::objects
