// Arithmetic for the indices that weigh sizes by harmonic numbers. It uses only the four basic
// operations, so every machine gives the same bits.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <numbers>

namespace genielab::inequity {

/// For x >= 1, by the series of 2 artanh((m - 1) / (m + 1)) on the mantissa m.
inline double logarithm(double x) {
  int exponent = 0;
  const double mantissa = std::frexp(x, &exponent) * std::numbers::sqrt2;
  const double ratio = (mantissa - 1) / (mantissa + 1);
  double sum = 0;
  for (int odd = 21; odd > 0; odd -= 2) {
    sum = sum * ratio * ratio + 1.0 / odd;
  }
  return 2 * ratio * sum + (exponent - 0.5) * std::numbers::ln2;
}

/// 1 + 1/2 + ... + 1/n, to about 1e-15.
inline double harmonic(std::uint64_t n) {
  static constexpr auto first = [] {
    std::array<double, 256> table{};
    for (std::size_t i = 1; i < table.size(); ++i) {
      for (std::size_t term = i; term > 0; --term) {
        table[i] += 1.0 / static_cast<double>(term);
      }
    }
    return table;
  }();
  if (n < first.size()) {
    return first[n];
  }
  const auto x = static_cast<double>(n);
  const double square = x * x;
  return logarithm(x) + std::numbers::egamma + (0.5 / x - (1 - 0.1 / square) / (12 * square));
}

/// Rounds to 13 decimals, so that a value of exactly 0.2 is not above a threshold of 0.2.
inline double settle(double index) { return std::clamp(std::round(index * 1e13) / 1e13, 0.0, 1.0); }

}  // namespace genielab::inequity
