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

/// A request for memory that failed, with its size.
class OutOfMemory : public std::bad_alloc {
 public:
  explicit OutOfMemory(double bytes) : bytes_(bytes) {}
  double bytes() const { return bytes_; }

 private:
  double bytes_;
};

/// Completes a sentence such as "reading it ...", with the size if the error has one.
std::string shortfall_text(const std::bad_alloc& error);

/// Throws OutOfMemory even where the system would promise the memory and kill the process later.
template <class Item>
void reserve_large(std::vector<Item>& items, std::uint64_t count) {
  if (count > usable_memory() / sizeof(Item)) {
    throw OutOfMemory(static_cast<double>(count) * sizeof(Item));
  }
  items.reserve(count);
  prefer_huge_pages(items.data(), count * sizeof(Item));
}

}  // namespace genielab::objects
