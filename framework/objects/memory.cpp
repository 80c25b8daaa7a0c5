#include "objects/memory.hpp"

#include <fmt/core.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>

namespace genielab::objects {
namespace {

std::uint64_t measure_memory() {
  std::uint64_t bytes = static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
  for (const char* path :
       {"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"}) {
    std::uint64_t limit = 0;
    if (std::ifstream(path) >> limit) {
      bytes = std::min(bytes, limit);
    }
  }
  rlimit address_space{};
  if (getrlimit(RLIMIT_AS, &address_space) == 0) {
    bytes = std::min<std::uint64_t>(bytes, address_space.rlim_cur);
  }
  return bytes;
}

}  // namespace

std::uint64_t usable_memory() {
  static const std::uint64_t bytes = measure_memory();
  return bytes;
}

void prefer_huge_pages(void* start, std::size_t bytes) {
  constexpr std::uintptr_t huge_page = 2 << 20;
  const auto first = (reinterpret_cast<std::uintptr_t>(start) + huge_page - 1) & ~(huge_page - 1);
  const auto last = (reinterpret_cast<std::uintptr_t>(start) + bytes) & ~(huge_page - 1);
  if (bytes >= 2 * huge_page) {
    madvise(reinterpret_cast<void*>(first), last - first, MADV_HUGEPAGE);
  }
}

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
