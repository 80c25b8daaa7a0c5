#include "io/formats/npy_header.hpp"

#include <fmt/format.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/limits.hpp"
#include "io/text.hpp"
#include "objects/memory.hpp"

namespace genielab::io {
namespace {

constexpr std::string_view npy_magic = "\x93NUMPY";

[[noreturn]] void refuse_header(const Input& input, std::string_view cause) {
  input.refuse(nullptr, "the .npy header {}; write the file again with numpy.save", cause);
}

std::string take_bytes(Source& source, const Input& input, std::size_t count) {
  std::string bytes(count, 0);
  if (source.read(bytes) != count) {
    refuse_header(input, "is cut short");
  }
  return bytes;
}

/// The header is a Python dictionary. This is its text from the value of `key` on.
std::string_view value_of(const Input& input, std::string_view dictionary, std::string_view key) {
  for (const char quote : {'\'', '"'}) {
    const std::size_t start = dictionary.find(fmt::format("{0}{1}{0}", quote, key));
    const std::size_t colon = dictionary.find(':', start);
    if (colon != std::string_view::npos) {
      return trim(dictionary.substr(colon + 1));
    }
  }
  refuse_header(input, fmt::format("lacks \"{}\"", key));
}

void parse_type(const Input& input, std::string_view value, NpyHeader& header) {
  if (value.starts_with('[')) {
    input.refuse(nullptr,
                 "it is a structured array; save its numbers as a plain one, or the table as CSV");
  }
  const std::size_t end = value.find_first_of("'\"", 1);
  if (end == std::string_view::npos || end < 3 || value[0] != value[end] ||
      std::string_view("<>|=").find(value[1]) == std::string_view::npos) {
    refuse_header(input, "has no valid \"descr\"");
  }
  header.big_endian = value[1] == '>';
  header.type = value.substr(2, end - 2);
}

std::vector<std::uint64_t> parse_shape(const Input& input, std::string_view value) {
  const std::size_t end = value.find(')');
  if (!value.starts_with('(') || end == std::string_view::npos) {
    refuse_header(input, "has no valid \"shape\"");
  }
  std::vector<std::string_view> items = split(value.substr(1, end - 1), ',');
  if (trim(items.back()).empty()) {
    items.pop_back();
  }
  std::vector<std::uint64_t> shape;
  for (std::string_view item : items) {
    item = trim(item);
    item.remove_suffix(item.ends_with('L') ? 1 : 0);  // Python 2's long integers
    const std::optional<std::uint64_t> length = parse_count(item);
    if (!length) {
      refuse_header(input, "has no valid \"shape\"");
    }
    shape.push_back(*length);
  }
  return shape;
}

}  // namespace

NpyHeader read_npy_header(Source& source, const Input& input) {
  if (!source.starts_with(npy_magic)) {
    refuse_header(input, "is missing");
  }
  const int version =
      static_cast<unsigned char>(take_bytes(source, input, npy_magic.size() + 2)[npy_magic.size()]);
  if (version < 1 || version > 3) {
    refuse_header(input, fmt::format("has the unknown version {}", version));
  }
  std::size_t length = 0;
  int shift = 0;
  for (const unsigned char byte : take_bytes(source, input, version == 1 ? 2 : 4)) {
    length |= std::size_t{byte} << shift;
    shift += 8;
  }
  if (length > npy_header_limit) {
    refuse_header(
        input, fmt::format("is longer than the limit of {}", objects::size_text(npy_header_limit)));
  }
  const std::string dictionary = take_bytes(source, input, length);
  NpyHeader header;
  parse_type(input, value_of(input, dictionary, "descr"), header);
  const std::string_view order = value_of(input, dictionary, "fortran_order");
  header.fortran_order = order.starts_with("True");
  if (!header.fortran_order && !order.starts_with("False")) {
    refuse_header(input, "has no valid \"fortran_order\"");
  }
  header.shape = parse_shape(input, value_of(input, dictionary, "shape"));
  return header;
}

}  // namespace genielab::io
