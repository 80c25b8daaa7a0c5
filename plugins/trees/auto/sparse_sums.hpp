// Adds up weights by key, at a cost that follows the keys in use and not their range.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace genielab::trees {

/// Aligned so that those of different threads share no cache line.
class alignas(64) SparseSums {
 public:
  struct Entry {
    std::uint32_t key;
    double sum;
  };

  explicit SparseSums(std::size_t range) : positions_(range) {}

  void add(std::uint32_t key, double weight) {
    if (positions_[key] == 0) {
      entries_.push_back({key, 0});
      positions_[key] = entries_.size();
    }
    entries_[positions_[key] - 1].sum += weight;
  }

  /// In the order in which the keys first came.
  std::span<const Entry> entries() const { return entries_; }

  void clear() {
    for (const Entry& entry : entries_) {
      positions_[entry.key] = 0;
    }
    entries_.clear();
  }

 private:
  std::vector<std::uint32_t> positions_;  ///< counted from 1; 0 for a key that is not in use
  std::vector<Entry> entries_;
};

}  // namespace genielab::trees
