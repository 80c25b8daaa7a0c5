// UTF-8 as RFC 3629 defines it.
#pragma once

#include <cstdint>
#include <cstring>
#include <string_view>

namespace genielab::objects {

struct CodePoint {
  std::uint32_t value = 0;
  /// In bytes; 0 if they are not UTF-8.
  std::size_t size = 0;
};

/// `text` is not empty.
inline CodePoint first_code_point(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) {
    return {lead, 1};
  }
  const std::size_t size = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
  if (lead < 0xc0 || lead > 0xf4 || size > text.size()) {
    return {};
  }
  std::uint32_t value = lead & (0x7f >> size);
  for (const char byte : text.substr(1, size - 1)) {
    if ((byte & 0xc0) != 0x80) {
      return {};
    }
    value = value << 6 | (byte & 0x3f);
  }
  constexpr std::uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
  const bool surrogate = value >= 0xd800 && value <= 0xdfff;
  return value < least[size] || value > 0x10ffff || surrogate ? CodePoint{}
                                                              : CodePoint{value, size};
}

/// The length of the longest prefix that is ASCII.
inline std::size_t ascii_prefix(std::string_view text) {
  std::size_t length = 0;
  for (std::uint64_t word = 0; length + sizeof word <= text.size(); length += sizeof word) {
    std::memcpy(&word, text.data() + length, sizeof word);
    if ((word & 0x8080808080808080) != 0) {
      break;
    }
  }
  while (length < text.size() && (text[length] & 0x80) == 0) {
    ++length;
  }
  return length;
}

/// The length of the longest prefix that is UTF-8.
inline std::size_t utf8_prefix(std::string_view text) {
  std::size_t length = ascii_prefix(text);
  while (length < text.size()) {
    const std::size_t size = first_code_point(text.substr(length)).size;
    if (size == 0) {
      break;
    }
    length += size + ascii_prefix(text.substr(length + size));
  }
  return length;
}

}  // namespace genielab::objects
