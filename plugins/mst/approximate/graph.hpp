// Each object's nearest among the objects that it has met.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <genielab/plugin.hpp>
#include <limits>
#include <mutex>
#include <span>
#include <thread>
#include <vector>

#include "mst/neighbour.hpp"

namespace genielab::approximate {

/// The lists depend on which pairs were offered, but not on their order, and so not on the threads.
class Graph {
 public:
  /// Ends a list that is not full.
  static constexpr Rank nobody = std::numeric_limits<Rank>::max();

  Graph(Rank count, std::size_t width)
      : width_(width),
        ranks_(count * width, nobody),
        distances_(count * width, infinity),
        gates_(count) {}

  Rank count() const { return gates_.size(); }
  std::size_t width() const { return width_; }

  /// In order. These two must not overlap with `link`.
  std::span<const Rank> ranks(Rank object) const { return {&ranks_[object * width_], width_}; }
  std::span<const double> distances(Rank object) const {
    return {&distances_[object * width_], width_};
  }

  /// Nothing farther enters the object's list. Concurrent.
  double radius(Rank object) const { return gates_[object].radius(); }

  std::vector<double> radii(std::span<const Rank> objects) const {
    std::vector<double> result(objects.size());
    std::transform(objects.begin(), objects.end(), result.begin(),
                   [&](Rank object) { return radius(object); });
    return result;
  }

  /// A pair may come more than once. Concurrent.
  void link(Rank a, Rank b, double distance) {
    offer(a, {distance, b});
    offer(b, {distance, a});
  }

  /// For a link that is soon to come.
  void prefetch(Rank a, Rank b, double distance) const {
    for (const Rank object : {a, b}) {
      if (distance <= radius(object)) {
        __builtin_prefetch(&ranks(object).back(), 1);
        __builtin_prefetch(&distances(object).back(), 1);
        __builtin_prefetch(distances(object).data(), 1);
      }
    }
  }

 private:
  /// A list's lock, and its last entry, which turns most offers away without the lock.
  class Gate {
   public:
    double radius() const { return radius_.load(std::memory_order_acquire); }

    /// The rank is read second and written first, so it is never older than the radius.
    bool may_admit(mst::Neighbour other) const {
      const double limit = radius();
      return other.distance < limit ||
             (other.distance == limit && other.rank < rank_.load(std::memory_order_relaxed));
    }

    void set_last(mst::Neighbour last) {
      rank_.store(last.rank, std::memory_order_relaxed);
      radius_.store(last.distance, std::memory_order_release);
    }

    void lock() {
      while (locked_.exchange(true, std::memory_order_acquire)) {
        std::this_thread::yield();
      }
    }
    void unlock() { locked_.store(false, std::memory_order_release); }

   private:
    std::atomic<double> radius_ = infinity;
    std::atomic<Rank> rank_ = nobody;
    std::atomic<bool> locked_ = false;
  };

  void offer(Rank object, mst::Neighbour other) {
    Gate& gate = gates_[object];
    if (!gate.may_admit(other) || other.rank == object) {
      return;
    }
    const std::lock_guard lock(gate);
    Rank* ranks = &ranks_[object * width_];
    double* distances = &distances_[object * width_];
    std::size_t place = width_;
    while (place > 0 && other < mst::Neighbour{distances[place - 1], ranks[place - 1]}) {
      --place;
    }
    if (place == width_ || (place > 0 && ranks[place - 1] == other.rank)) {
      return;
    }
    std::copy_backward(ranks + place, ranks + width_ - 1, ranks + width_);
    std::copy_backward(distances + place, distances + width_ - 1, distances + width_);
    ranks[place] = other.rank;
    distances[place] = other.distance;
    gate.set_last({distances[width_ - 1], ranks[width_ - 1]});
  }

  std::size_t width_;
  std::vector<Rank> ranks_;
  std::vector<double> distances_;
  std::vector<Gate> gates_;
};

}  // namespace genielab::approximate
