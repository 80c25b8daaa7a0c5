// Asks for transparent huge pages on every large allocation, the plugins' too. Most distributions
// give them only on request, and without them page faults and TLB misses are a large part of the
// time on millions of objects. The address sanitizer needs its own operator new.
#ifndef __SANITIZE_ADDRESS__

#include <sys/mman.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <new>

void* operator new(std::size_t size) {
  void* memory = std::malloc(std::max<std::size_t>(size, 1));
  if (memory == nullptr) {
    throw std::bad_alloc();
  }
  constexpr std::uintptr_t huge_page = 2 << 20;
  if (size >= 2 * huge_page) {
    const auto address = reinterpret_cast<std::uintptr_t>(memory);
    const std::uintptr_t begin = (address + huge_page - 1) / huge_page * huge_page;
    const std::uintptr_t end = (address + size) / huge_page * huge_page;
    madvise(reinterpret_cast<void*>(begin), end - begin, MADV_HUGEPAGE);
  }
  return memory;
}

void operator delete(void* memory) noexcept { std::free(memory); }

void operator delete(void* memory, std::size_t /*size*/) noexcept { std::free(memory); }

#endif
