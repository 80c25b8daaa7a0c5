#pragma once

#include <fmt/format.h>

#include <functional>
#include <string>
#include <string_view>

namespace genielab::objects {

/// fmt::join would do, but compiles fmt's writers again in each layer.
template <class Range, class Show = std::identity>
std::string joined(const Range& items, std::string_view separator, Show show = {}) {
  std::string text;
  std::string_view gap;
  for (const auto& item : items) {
    text += fmt::format("{}{}", gap, std::invoke(show, item));
    gap = separator;
  }
  return text;
}

}  // namespace genielab::objects
