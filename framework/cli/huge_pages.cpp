// Asks for transparent huge pages on every large allocation, the plugins' too. Most distributions
// give them only on request, and without them page faults and TLB misses are a large part of the
// time on millions of objects. The address sanitizer needs its own operator new.
#ifndef __SANITIZE_ADDRESS__

#include <algorithm>
#include <cstdlib>
#include <new>

#include "cli/refused_memory.hpp"
#include "objects/memory.hpp"

void* operator new(std::size_t size) {
  void* memory = std::malloc(std::max<std::size_t>(size, 1));
  if (memory == nullptr) {
    genielab::cli::last_refused_bytes = size;
    throw genielab::objects::OutOfMemory(static_cast<double>(size));
  }
  genielab::objects::prefer_huge_pages(memory, size);
  return memory;
}

void operator delete(void* memory) noexcept { std::free(memory); }

void operator delete(void* memory, std::size_t /*size*/) noexcept { std::free(memory); }

#endif
