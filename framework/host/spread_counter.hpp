#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <numeric>

namespace genielab::host {

/// A sum that threads add to without sharing a cache line.
class SpreadCounter {
 public:
  void add(std::uint64_t amount) {
    static std::atomic<unsigned> next_slot = 0;
    thread_local const unsigned slot = next_slot++;
    slots_[slot % slots_.size()].value.fetch_add(amount, std::memory_order_relaxed);
  }

  std::uint64_t total() const {
    return std::accumulate(slots_.begin(), slots_.end(), std::uint64_t{0},
                           [](std::uint64_t sum, const Slot& slot) { return sum + slot.value; });
  }

 private:
  struct alignas(64) Slot {
    std::atomic<std::uint64_t> value = 0;
  };
  std::array<Slot, 64> slots_;
};

}  // namespace genielab::host
