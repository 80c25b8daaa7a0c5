// The minimum spanning forest of all edges seen so far, in linear memory.
#pragma once

#include <algorithm>
#include <genielab/plugin.hpp>
#include <genielab/plugin/edge_keys.hpp>
#include <mutex>
#include <vector>

namespace genielab {

class Forest {
 public:
  /// One thread's edges on their way into the forest.
  class Inbox {
   public:
    void add(const Edge& edge) { keys_.push_back(keys::key_of(edge)); }
    bool full() const { return keys_.size() >= capacity; }

   private:
    friend Forest;

    static constexpr std::size_t capacity = 3 << 17;
    std::vector<keys::Key> keys_;
  };

  explicit Forest(Rank count) : count_(count) {}

  /// In edge order.
  const std::vector<Edge>& edges() const { return edges_; }

  /// Runs Kruskal's algorithm on the forest and the inbox, which it empties. Concurrent.
  void fold(Inbox& inbox) {
    if (inbox.keys_.empty()) {
      return;
    }
    keys::sort(inbox.keys_);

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
    for (const keys::Key& key : inbox.keys_) {
      const Edge edge = keys::edge_of(key);
      for (; old != edges_.end() && lighter(*old, edge); ++old) {
        offer(*old);
      }
      offer(edge);
    }
    std::for_each(old, edges_.end(), offer);
    edges_ = std::move(kept);
    inbox.keys_.clear();
  }

  /// Takes in the other processes' forests.
  void merge_with(const strategies::Team& team) { team.merge_forests(edges_); }

 private:
  Rank count_;
  std::vector<Edge> edges_;
  std::mutex mutex_;
};

}  // namespace genielab
