#include "objects/decimal.hpp"

#include <fast_float/fast_float.h>

#include <cmath>

namespace genielab::objects {

// Left to itself, the compiler stops inlining in a unit as large as this layer.
[[gnu::flatten]] double parse_decimal(std::string_view text, char decimal_mark) {
  double value = std::nan("");
  const fast_float::parse_options options(fast_float::chars_format::general, decimal_mark);
  const char* const end = text.data() + text.size();
  const char* const stop = fast_float::from_chars_advanced(text.data(), end, value, options).ptr;
  return stop == end ? value : std::nan("");
}

}  // namespace genielab::objects
