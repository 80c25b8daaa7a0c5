// The minimum spanning forest of all edges seen so far, in linear memory.
#pragma once

#include <hwy/contrib/sort/vqsort.h>
#include <hwy/targets.h>

#include <algorithm>
#include <bit>
#include <genielab/plugin.hpp>
#include <mutex>
#include <vector>

namespace genielab {

class Forest {
 public:
  /// One thread's edges on their way into the forest.
  class Inbox {
   public:
    void add(const Edge& edge) {
      // As 128-bit keys, edges sort in the order of the tie rule.
      hwy::uint128_t& key = keys_.emplace_back();
      key.hi = std::bit_cast<std::uint64_t>(edge.distance + 0.0);
      key.lo = (std::uint64_t{edge.from} << 32) | edge.to;
    }
    bool full() const { return keys_.size() >= capacity; }

   private:
    friend Forest;

    void sort() {
      // Highway cannot sort 128-bit keys without vector registers.
      if ((hwy::SupportedTargets() & ~(HWY_SCALAR | HWY_EMU128)) != 0) {
        hwy::Sorter()(keys_.data(), keys_.size(), hwy::SortAscending());
      } else {
        std::sort(keys_.begin(), keys_.end());
      }
    }

    static constexpr std::size_t capacity = 3 << 17;
    std::vector<hwy::uint128_t> keys_;
  };

  explicit Forest(Rank count) : count_(count) {}

  /// In edge order.
  const std::vector<Edge>& edges() const { return edges_; }

  /// Runs Kruskal's algorithm on the forest and the inbox, which it empties. Concurrent.
  void fold(Inbox& inbox) {
    auto& keys = inbox.keys_;
    if (keys.empty()) {
      return;
    }
    inbox.sort();

    const std::lock_guard lock(mutex_);
    DisjointSets sets(count_);
    std::vector<Edge> kept;
    kept.reserve(count_ - 1);
    const auto offer = [&](const Edge& edge) {
      if (sets.unite(edge.from, edge.to)) {
        kept.push_back(edge);
      }
    };
    auto old = edges_.begin();
    for (const hwy::uint128_t& key : keys) {
      const Edge edge{static_cast<Rank>(key.lo >> 32), static_cast<Rank>(key.lo),
                      std::bit_cast<double>(std::uint64_t{key.hi})};
      for (; old != edges_.end() && lighter(*old, edge); ++old) {
        offer(*old);
      }
      offer(edge);
    }
    std::for_each(old, edges_.end(), offer);
    edges_ = std::move(kept);
    keys.clear();
  }

  /// Takes in the other processes' forests.
  void merge_with(const genielab_team& team, Services services) {
    std::size_t size = edges_.size();
    edges_.resize(count_ - 1);
    detail::call(team.merge_forests, services.raw().state, edges_.data(), &size);
    edges_.resize(size);
  }

 private:
  Rank count_;
  std::vector<Edge> edges_;
  std::mutex mutex_;
};

}  // namespace genielab
