// Large arrays, and what to say when they do not fit.
#pragma once

#include <cstdint>
#include <new>
#include <string>
#include <vector>

#include "objects/machine.hpp"

namespace genielab::objects {

/// For messages: "1.5 GiB".
std::string size_text(std::uint64_t bytes);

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
