#include "objects/memory.hpp"

#include <fmt/format.h>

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

}  // namespace genielab::objects
