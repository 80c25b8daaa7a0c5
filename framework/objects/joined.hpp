#pragma once

#include <fmt/format.h>

#include <string>
#include <string_view>

namespace genielab::objects {

/// fmt::join would do, but compiles fmt's writers again in each layer.
template <class Range>
std::string joined(const Range& items, std::string_view separator) {
  std::string text;
  std::string_view gap;
  for (const auto& item : items) {
    text += fmt::format("{}{}", gap, item);
    gap = separator;
  }
  return text;
}

}  // namespace genielab::objects
