// Random numbers that are specified to the bit, unlike the standard library's distributions.
#pragma once

#include <cstdint>
#include <span>
#include <utility>

namespace genielab {

/// SplitMix64 (Steele, Lea and Flood 2014).
class Random {
 public:
  explicit constexpr Random(std::uint64_t seed) : state_(seed) {}

  constexpr std::uint64_t next() {
    state_ += 0x9e3779b97f4a7c15;
    std::uint64_t bits = state_;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    return bits ^ (bits >> 31);
  }

  /// Uniform on 0 to limit - 1, by rejection.
  constexpr std::uint64_t below(std::uint64_t limit) {
    const std::uint64_t rejected = (0 - limit) % limit;
    std::uint64_t bits = next();
    while (bits < rejected) {
      bits = next();
    }
    return bits % limit;
  }

  /// Uniform on the multiples of 2^-53 in [0, 1).
  constexpr double uniform() { return static_cast<double>(next() >> 11) * 0x1p-53; }

  /// Fisher-Yates, from the back.
  template <class Item>
  constexpr void shuffle(std::span<Item> items) {
    for (std::size_t rest = items.size(); rest > 1; --rest) {
      std::swap(items[rest - 1], items[below(rest)]);
    }
  }

 private:
  std::uint64_t state_;
};

}  // namespace genielab
