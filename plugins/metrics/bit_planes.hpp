// Sequences of small codes, sliced by bit: plane p of an object holds bit p of each of its codes,
// 64 to a word. One logical instruction then compares 64 symbols.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <genielab/plugin/objects.hpp>
#include <vector>

#include "metrics/whole_numbers.hpp"

namespace genielab::metrics {

inline constexpr std::size_t word_bits = 64;

class BitPlanes {
 public:
  /// Without objects, for codes below `code_count`.
  explicit BitPlanes(std::size_t code_count)
      : planes_(std::bit_width(std::max<std::size_t>(code_count, 2) - 1)) {}

  /// Adds the next object, whose codes are code_at(0) to code_at(length - 1).
  template <class CodeAt>
  void append(std::size_t length, CodeAt code_at) {
    const std::size_t start = bits_.size();
    const std::size_t words = divide_up(length, word_bits);
    bits_.resize(start + words * planes_);
    starts_.push_back(starts_.back() + words);
    for (std::size_t word = 0; word < words; ++word) {
      const std::size_t first = word * word_bits;
      const std::size_t count = std::min(word_bits, length - first);
      Bytes bytes{};
      for (std::size_t plane = 0; plane < planes_; ++plane) {
        for (std::size_t i = 0; plane % 8 == 0 && i < count; ++i) {
          bytes[i] = static_cast<std::uint8_t>(code_at(first + i) >> plane);
        }
        bits_[start + plane * words + word] = slice(bytes, plane % 8);
      }
    }
  }

  std::size_t planes() const { return planes_; }

  /// In each plane of that object. Bits beyond its length are zero.
  std::size_t words(Rank rank) const { return starts_[rank + 1] - starts_[rank]; }

  /// That object's planes, one after another.
  const std::uint64_t* operator[](Rank rank) const {
    return bits_.data() + starts_[rank] * planes_;
  }

 private:
  using Bytes = std::array<std::uint8_t, word_bits>;

  /// That bit of each byte. The product moves bit 8i to bit 56 + i, without carries.
  static std::uint64_t slice(const Bytes& bytes, std::size_t bit) {
    static_assert(std::endian::native == std::endian::little);
    std::uint64_t word = 0;
    for (std::size_t i = 0; i < word_bits; i += 8) {
      std::uint64_t eight = 0;
      std::memcpy(&eight, &bytes[i], sizeof eight);
      word |= (((eight >> bit) & 0x0101010101010101) * 0x0102040810204080) >> 56 << i;
    }
    return word;
  }

  std::size_t planes_;
  std::vector<std::size_t> starts_{0};
  std::vector<std::uint64_t> bits_;
};

}  // namespace genielab::metrics
