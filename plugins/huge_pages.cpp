// Asks for transparent huge pages on a library's own large allocations, through the linker's
// --wrap. The command does that for its whole process (cli/huge_pages.cpp), but a library in Python
// or in someone's program must leave operator new as it is.
#include <sys/mman.h>

#include <cstddef>
#include <cstdint>

void* plain_new(std::size_t size) asm("__real__Znwm");
void* advised_new(std::size_t size) asm("__wrap__Znwm");

void* advised_new(std::size_t size) {
  constexpr std::size_t huge_page = 2 << 20;
  void* const memory = plain_new(size);
  if (size >= 2 * huge_page) {
    const std::size_t lead = -reinterpret_cast<std::uintptr_t>(memory) % huge_page;
    madvise(static_cast<char*>(memory) + lead, (size - lead) / huge_page * huge_page,
            MADV_HUGEPAGE);
  }
  return memory;
}
