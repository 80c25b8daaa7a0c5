// The paper's Kruskal variant: a queue holds each object's next nearest neighbour of higher index.
#pragma once

#include <algorithm>
#include <array>
#include <genielab/plugin.hpp>
#include <queue>
#include <span>
#include <vector>

#include "mst/vptree/components.hpp"
#include "mst/vptree/search.hpp"
#include "mst/vptree/tree.hpp"

namespace genielab::vptree {

class Kruskal {
 public:
  Kruskal(Space space, Services services, const Tree& tree)
      : services_(services),
        tree_(tree),
        count_(space.count()),
        components_(tree),
        searches_(services.workers(), Search(space, tree, components_)),
        caches_(count_) {}

  void run(std::span<Edge> edges) {
    prefetch();
    while (joined_ < edges.size()) {
      const Entry entry = queue_.top();
      const Cache& cache = caches_[entry.owner];
      if (cache.is_spent()) {
        refill();
        continue;
      }
      queue_.pop();
      if (components_.unite(entry.owner, cache.neighbours[cache.next])) {
        edges[joined_++] = static_cast<const Edge&>(entry);
      }
      enqueue(entry.owner);
    }
  }

 private:
  /// A search in the merge phase looks this many times as far as the object has been cleared. The
  /// cost rises steeply with the radius, and components may well have met before it is needed.
  static constexpr double reach_growth = 1.25;

  /// What is left of an object's latest Batch.
  struct Cache {
    /// Unless the batch is full, the horizon follows the last.
    std::array<double, batch_limit> distances;
    std::array<Index, batch_limit> neighbours;
    std::uint8_t next;
    std::uint8_t size;

    bool is_spent() const { return next == size; }

    void store(const Batch& batch) {
      next = 0;
      size = batch.neighbours.size();
      distances.fill(batch.horizon);
      for (std::size_t i = 0; i < size; ++i) {
        distances[i] = batch.neighbours[i].distance;
        neighbours[i] = batch.neighbours[i].index;
      }
    }
  };

  /// An object's next edge or, if its cache is spent, one that its next edge cannot precede.
  struct Entry : Edge {
    Index owner;

    bool operator<(const Entry& other) const { return lighter(other, *this); }
  };

  void prefetch() {
    std::vector<Request> requests(count_);
    for (Index index = 0; index < count_; ++index) {
      requests[index] = {index, infinity};
    }
    search(requests);
  }

  /// Skips the neighbours that have joined the owner's component.
  void enqueue(Index owner) {
    Cache& cache = caches_[owner];
    const Index component = components_.of(owner);
    while (!cache.is_spent() && components_.of(cache.neighbours[cache.next]) == component) {
      ++cache.next;
    }
    const std::size_t at = std::min<std::size_t>(cache.next, batch_limit - 1);
    if (at < cache.size) {
      const std::span<const Rank> ranks = tree_.ranks();
      queue_.push(
          {make_edge(ranks[owner], ranks[cache.neighbours[at]], cache.distances[at]), owner});
    } else if (cache.distances[at] < infinity) {
      queue_.push({{0, 0, cache.distances[at]}, owner});
    }
  }

  /// Searches for the spent object at the head of the queue, and for others that will soon get
  /// there, so that threads have work to share. Which they are does not depend on the threads.
  void refill() {
    constexpr std::size_t patience = 64;
    std::vector<Request> requests;
    std::vector<Index> passed;
    while (!queue_.empty() && requests.size() < patience + count_ / 16 &&
           passed.size() < patience + requests.size()) {
      const Entry entry = queue_.top();
      queue_.pop();
      if (caches_[entry.owner].is_spent()) {
        requests.push_back({entry.owner, entry.distance * reach_growth});
      } else {
        passed.push_back(entry.owner);
      }
    }
    for (const Index owner : passed) {
      enqueue(owner);
    }
    std::sort(requests.begin(), requests.end(),
              [](const Request& a, const Request& b) { return a.index < b.index; });

    // A refresh may visit every leaf, so enough searches must pay for it.
    searches_since_refresh_ += requests.size();
    if (searches_since_refresh_ >= count_ / 256) {
      components_.refresh();
      searches_since_refresh_ = 0;
    }
    search(requests);
  }

  void search(std::span<const Request> requests) {
    const auto answer = [&](std::size_t begin, std::size_t end, unsigned worker) {
      const bool prefetching = requests.size() == count_ && joined_ == 0;
      services_.progress(0.5 * (prefetching ? begin : count_ + joined_) / count_);
      searches_[worker].run(requests.subspan(begin, end - begin));
      for (std::size_t i = begin; i < end; ++i) {
        caches_[requests[i].index].store(searches_[worker].batch(i - begin));
      }
    };
    services_.parallel_ranges(requests.size(), Search::group_limit, answer);
    for (const Request& request : requests) {
      enqueue(request.index);
    }
  }

  Services services_;
  const Tree& tree_;
  std::size_t count_;
  Components components_;
  std::vector<Search> searches_;  ///< by worker
  std::vector<Cache> caches_;     ///< by index
  std::priority_queue<Entry> queue_;
  std::size_t joined_ = 0;
  std::size_t searches_since_refresh_ = 0;
};

}  // namespace genielab::vptree
