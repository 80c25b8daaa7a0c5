#pragma once

#include <cstddef>
#include <cstdlib>
#include <memory>
#include <new>
#include <span>
#include <string_view>

#include "objects/memory.hpp"

namespace genielab::io {

/// Bytes that grow at the end. Unlike std::string it neither clears new room nor holds two copies
/// while it grows, since realloc remaps large blocks.
class TextBuffer {
 public:
  std::string_view view() const { return {bytes_.get(), size_}; }
  char* data() { return bytes_.get(); }
  std::size_t size() const { return size_; }

  /// The next `count` bytes, which resize() then makes part of the text.
  std::span<char> room(std::size_t count) {
    if (size_ + count > capacity_) {
      grow(size_ + count + size_ / 4);
    }
    return {data() + size_, count};
  }
  void resize(std::size_t size) { size_ = size; }

 private:
  struct Free {
    void operator()(char* bytes) const { std::free(bytes); }
  };

  void grow(std::size_t capacity) {
    char* const old = bytes_.release();
    void* const moved = capacity < objects::usable_memory() ? std::realloc(old, capacity) : nullptr;
    if (moved == nullptr) {
      bytes_.reset(old);
      throw objects::OutOfMemory(static_cast<double>(capacity - capacity_));
    }
    bytes_.reset(static_cast<char*>(moved));
    if (capacity_ == 0) {
      objects::prefer_huge_pages(moved, capacity);
    }
    capacity_ = capacity;
  }

  std::unique_ptr<char, Free> bytes_;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

}  // namespace genielab::io
