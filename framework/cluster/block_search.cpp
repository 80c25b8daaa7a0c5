#include "cluster/block_search.hpp"

#include <algorithm>
#include <genielab/plugin/parameters.hpp>
#include <mutex>
#include <numeric>
#include <vector>

namespace genielab::cluster {
namespace {

class BlockSearch {
 public:
  BlockSearch(Space space, const genielab_search& search, const host::Job& job)
      : space_(space),
        search_(search),
        job_(job),
        target_blocks_(blocks_for(search.targets)),
        blocks_(target_blocks_ + blocks_for(space.count() - search.targets)),
        scratch_(job.pool.threads()) {
    job.for_each(blocks_.size(), [&](std::size_t index, unsigned /*worker*/) { prepare(index); });
  }

  /// Block i meets block i + shift, around the ring. A run of shifts keeps it in the cache.
  void among_all() {
    const std::size_t count = blocks_.size();
    // Without a bound every pair passes, and a block has half as many within as with another.
    job_.for_each(count, [&](std::size_t index, unsigned worker) {
      compare(blocks_[index], blocks_[index], scratch_[worker]);
    });
    for_each_tile(count, count / 2, [&](std::size_t rows, std::size_t step, Scratch& scratch) {
      const std::size_t shift = step + 1;
      const std::size_t columns = (rows + shift) % count;
      if (2 * shift != count || rows < columns) {
        compare(blocks_[rows], blocks_[columns], scratch);
      }
    });
  }

  void from_queries() {
    for_each_tile(blocks_.size() - target_blocks_, target_blocks_,
                  [&](std::size_t rows, std::size_t columns, Scratch& scratch) {
                    compare(blocks_[target_blocks_ + rows], blocks_[columns], scratch);
                  });
  }

 private:
  static constexpr Rank block_size = 256;

  struct SearchBlock {
    Rank first = 0;
    Rank count = 0;
    Space::Block packed;
    /// Guards its objects' lists.
    std::mutex mutex;
  };

  struct alignas(64) Scratch {
    std::vector<Edge> pairs;
    double row_bounds[block_size];
    double column_bounds[block_size];
  };

  static std::size_t blocks_for(Rank count) { return (count + block_size - 1) / block_size; }

  bool has_lists(const SearchBlock& block) const { return block.first >= search_.first_query; }
  std::size_t list_of(Rank query) const {
    return std::size_t{query - search_.first_query} * search_.neighbours;
  }

  void prepare(std::size_t index) {
    SearchBlock& block = blocks_[index];
    const bool is_target = index < target_blocks_;
    block.first =
        is_target ? index * block_size : search_.targets + (index - target_blocks_) * block_size;
    block.count =
        std::min(block_size, (is_target ? search_.targets : space_.count()) - block.first);
    std::vector<Rank> ranks(block.count);
    std::iota(ranks.begin(), ranks.end(), block.first);
    block.packed = space_.pack(ranks);
    if (has_lists(block)) {
      const std::size_t entries = std::size_t{block.count} * search_.neighbours;
      std::fill_n(search_.ranks + list_of(block.first), entries, ~Rank{0});
      std::fill_n(search_.distances + list_of(block.first), entries, infinity);
    }
  }

  template <class Visit>
  void for_each_tile(std::size_t rows, std::size_t steps, Visit visit) {
    const auto run = std::clamp<std::size_t>(rows * steps / (64 * job_.pool.threads()), 1, 16);
    const std::size_t tasks = rows * ((steps + run - 1) / run);
    job_.for_each(tasks, [&](std::size_t task, unsigned worker) {
      if (job_.progress) {
        job_.progress(static_cast<double>(task) / static_cast<double>(tasks));
      }
      const std::size_t first = task / rows * run;
      for (std::size_t step = first; step < std::min(steps, first + run); ++step) {
        visit(task % rows, step, scratch_[worker]);
      }
    });
  }

  void read_bounds(SearchBlock& block, double* bounds) const {
    const std::lock_guard lock(block.mutex);
    for (Rank i = 0; i < block.count; ++i) {
      bounds[i] = has_lists(block) ? search_.distances[list_of(block.first + i + 1) - 1] : 0;
    }
  }

  /// A distance that is above its bound, and so perhaps not exact, is above the list's last too.
  void compare(SearchBlock& rows, SearchBlock& columns, Scratch& scratch) const {
    read_bounds(rows, scratch.row_bounds);
    read_bounds(columns, scratch.column_bounds);
    scratch.pairs.resize(std::size_t{block_size} * block_size);
    const std::span<const Edge> pairs = space_.pairs_within(
        rows.packed, columns.packed, scratch.row_bounds, scratch.column_bounds, scratch.pairs);
    {
      const std::lock_guard lock(rows.mutex);
      for (const Edge& pair : pairs) {
        offer(rows.first + pair.from, columns.first + pair.to, pair.distance);
      }
    }
    if (has_lists(columns)) {
      const std::lock_guard lock(columns.mutex);
      for (const Edge& pair : pairs) {
        offer(columns.first + pair.to, rows.first + pair.from, pair.distance);
      }
    }
  }

  void offer(Rank query, Rank other, double distance) const {
    Rank* ranks = search_.ranks + list_of(query);
    double* distances = search_.distances + list_of(query);
    std::size_t place = search_.neighbours;
    for (; place > 0 && lighter({0, other, distance}, {0, ranks[place - 1], distances[place - 1]});
         --place) {
      if (place < search_.neighbours) {
        ranks[place] = ranks[place - 1];
        distances[place] = distances[place - 1];
      }
    }
    if (place < search_.neighbours) {
      ranks[place] = other;
      distances[place] = distance;
    }
  }

  Space space_;
  const genielab_search& search_;
  const host::Job& job_;
  std::size_t target_blocks_;
  /// The targets, and then any queries that are no targets.
  std::vector<SearchBlock> blocks_;
  std::vector<Scratch> scratch_;
};

}  // namespace

void search_by_blocks(Space space, const genielab_search& search, const host::Job& job) {
  BlockSearch blocks(space, search, job);
  if (search.first_query == 0) {
    blocks.among_all();
  } else {
    blocks.from_queries();
  }
}

}  // namespace genielab::cluster
