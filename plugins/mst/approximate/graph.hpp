// Each object's nearest among the objects that it has met.
#pragma once

#include <algorithm>
#include <atomic>
#include <genielab/plugin.hpp>
#include <limits>
#include <mutex>
#include <span>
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
        radii_(count, infinity),
        locks_(1 << 10) {}

  Rank count() const { return radii_.size(); }
  std::size_t width() const { return width_; }

  /// In order. These two must not overlap with `link`.
  std::span<const Rank> ranks(Rank object) const { return {&ranks_[object * width_], width_}; }
  std::span<const double> distances(Rank object) const {
    return {&distances_[object * width_], width_};
  }

  /// Nothing farther enters the object's list. Concurrent.
  double radius(Rank object) { return std::atomic_ref(radii_[object]).load(relaxed); }

  std::vector<double> radii(std::span<const Rank> objects) {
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

 private:
  static constexpr auto relaxed = std::memory_order_relaxed;

  void offer(Rank object, mst::Neighbour other) {
    if (other.distance > radius(object) || other.rank == object) {
      return;
    }
    const std::lock_guard lock(locks_[object % locks_.size()]);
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
    std::atomic_ref(radii_[object]).store(distances[width_ - 1], relaxed);
  }

  std::size_t width_;
  std::vector<Rank> ranks_;
  std::vector<double> distances_;
  std::vector<double> radii_;
  std::vector<std::mutex> locks_;
};

}  // namespace genielab::approximate
