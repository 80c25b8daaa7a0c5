// How much memory there is, and large arrays that fill it quickly.
#pragma once

#include <cstddef>
#include <cstdint>
#include <new>
#include <string>
#include <vector>

namespace genielab::objects {

/// The least of what the machine, the control group and `ulimit -v` allow, in bytes.
std::uint64_t usable_memory();

/// For messages: "1.5 GiB".
std::string size_text(std::uint64_t bytes);

/// A hint for memory that has not been touched yet. Filling it is otherwise mostly page faults.
void prefer_huge_pages(void* start, std::size_t bytes);

/// Throws std::bad_alloc even where the system would promise the memory and kill the process later.
template <class Item>
void reserve_large(std::vector<Item>& items, std::uint64_t count) {
  if (count > usable_memory() / sizeof(Item)) {
    throw std::bad_alloc();
  }
  items.reserve(count);
  prefer_huge_pages(items.data(), count * sizeof(Item));
}

}  // namespace genielab::objects
