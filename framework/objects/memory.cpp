#include "objects/memory.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace genielab::objects {

std::string size_text(std::uint64_t bytes) {
  if (bytes >> 30 != 0) {
    return fmt::format("{:.4g} GiB", static_cast<double>(bytes) * 0x1p-30);
  }
  if (bytes >> 20 != 0) {
    return fmt::format("{:.4g} MiB", static_cast<double>(bytes) * 0x1p-20);
  }
  return fmt::format("{} bytes", bytes);
}

std::string shortfall_text(const std::bad_alloc& error) {
  const auto* const sized = dynamic_cast<const OutOfMemory*>(&error);
  const std::string request =
      sized == nullptr
          ? ""
          : fmt::format("needs another {}, and so ",
                        size_text(static_cast<std::uint64_t>(std::min(sized->bytes(), 0x1p63))));
  return fmt::format(
      "{}does not fit in the {} of memory at hand; take a sample, or a larger machine", request,
      size_text(usable_memory()));
}

}  // namespace genielab::objects
