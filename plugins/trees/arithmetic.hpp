// Functions from the four operations alone. The C library's differ in their last bit from one
// processor to the next, and so must not decide a result.
#pragma once

#include <bit>
#include <cstdint>
#include <numbers>

namespace genielab::trees {

/// The natural logarithm of a positive finite number, to within a few units in the last place.
constexpr double logarithm(double value) {
  constexpr int fraction_bits = 52;
  constexpr int bias = 1023;
  int exponent = 0;
  if (value < 0x1p-1022) {
    value *= 0x1p64;
    exponent = -64;
  }
  const auto bits = std::bit_cast<std::uint64_t>(value);
  const int stored = static_cast<int>(bits >> fraction_bits) - bias;
  exponent += stored;
  auto fraction =
      std::bit_cast<double>(bits - (static_cast<std::uint64_t>(stored) << fraction_bits));
  if (fraction > std::numbers::sqrt2) {
    fraction /= 2;
    ++exponent;
  }
  // ln f = 2 (z + z^3 / 3 + z^5 / 5 + ...), where |z| < 0.172.
  const double z = (fraction - 1) / (fraction + 1);
  double series = 0;
  for (int power = 23; power > 0; power -= 2) {
    series = series * z * z + 1.0 / power;
  }
  return 2 * z * series + exponent * std::numbers::ln2;
}

/// (1 + x / 2^n)^(-2^n) for x >= 0, which tends to exp(-x) from above as n grows.
template <int n, class Number>
constexpr Number decay(Number x) {
  Number power = 1 / (1 + x / (1 << n));
#pragma GCC unroll 16
  for (int i = 0; i < n; ++i) {
    power *= power;
  }
  return power;
}

}  // namespace genielab::trees
