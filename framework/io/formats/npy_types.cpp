#include "io/formats/npy_types.hpp"

#include <array>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <span>
#include <string>

#include "io/text.hpp"

namespace genielab::io {
namespace {

/// IEEE 754 binary16.
struct Half {
  std::uint16_t bits;

  explicit operator double() const {
    const int exponent = bits >> 10 & 31;
    const int fraction = bits & 1023;
    const double special = fraction == 0 ? HUGE_VAL : std::nan("");
    const double size = exponent == 31  ? special
                        : exponent == 0 ? std::ldexp(fraction, -24)
                                        : std::ldexp(fraction + 1024, exponent - 25);
    return bits >> 15 != 0 ? -size : size;
  }
};

template <class Item>
void widen(const char* bytes, std::span<double> values) {
  for (double& value : values) {
    Item item;
    std::memcpy(&item, bytes, sizeof item);
    value = static_cast<double>(item);
    bytes += sizeof item;
  }
}

constexpr std::array<ItemType, 12> item_types{{
    {"f8", "float64", 8, nullptr},
    {"f4", "float32", 4, widen<float>},
    {"f2", "float16", 2, widen<Half>},
    {"i8", "int64", 8, widen<std::int64_t>},
    {"i4", "int32", 4, widen<std::int32_t>},
    {"i2", "int16", 2, widen<std::int16_t>},
    {"i1", "int8", 1, widen<std::int8_t>},
    {"u8", "uint64", 8, widen<std::uint64_t>},
    {"u4", "uint32", 4, widen<std::uint32_t>},
    {"u2", "uint16", 2, widen<std::uint16_t>},
    {"u1", "uint8", 1, widen<std::uint8_t>},
    {"b1", "bool", 1, widen<std::uint8_t>},
}};

}  // namespace

const ItemType& item_type(const Input& input, const std::string& code) {
  for (const ItemType& type : item_types) {
    if (type.code == code) {
      return type;
    }
  }
  if (code[0] == 'O') {
    input.refuse(
        nullptr,
        "it is an array of Python objects, which are never loaded; save array.astype(float)");
  }
  input.refuse(nullptr, "its type {} is not a float of up to 64 bits or an integer; {}",
               excerpt(code),
               code[0] == 'U' || code[0] == 'S' ? "save text one object a line"
                                                : "save array.astype(float)");
}

}  // namespace genielab::io
