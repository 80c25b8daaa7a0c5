// A spanning tree as a filter: it lets through the pairs that are lighter than the heaviest edge on
// their path. By the cycle property, no other new pair is in the minimum spanning tree.
#pragma once

#include <algorithm>
#include <genielab/plugin.hpp>
#include <numeric>
#include <vector>

#include "mst/forest.hpp"
#include "mst/layout.hpp"

namespace genielab::sieve {

/// One thread's memory.
struct alignas(64) Scratch {
  std::vector<Edge> pairs;
  std::vector<double> row_bounds;
  std::vector<double> column_bounds;
  Forest::Inbox inbox;
};

class Mesh {
 public:
  Mesh(Space space, Services services, std::vector<Edge> tree, std::size_t block_size)
      : space_(space),
        tree_(std::move(tree)),
        layout_(leaf_order(tree_)),
        block_size_(block_size),
        blocks_((space.count() + block_size - 1) / block_size),
        widest_({}) {
    std::vector<Gap> widest(blocks_.size());
    services.parallel_for(blocks_.size(), [&](std::size_t index, std::uint32_t /*worker*/) {
      blocks_[index] = make_block(index);
      const auto gaps = part_of(layout_.gaps, index);
      widest[index] = *std::max_element(gaps.begin(), gaps.end());
    });
    widest_ = RangeMaximum(widest);
  }

  /// Adds to the inbox the pairs of two blocks, or of one, that pass.
  void sift(std::size_t rows, std::size_t columns, Scratch& scratch) const {
    if (rows == columns) {
      sift_within(rows, scratch);
      return;
    }
    // A path leaves the left block, crosses the blocks between, and enters the right one.
    const std::size_t left = std::min(rows, columns);
    const std::size_t right = std::max(rows, columns);
    const Gap between = std::max(blocks_[left].to_next.gaps.back(), widest_.over(left + 1, right));
    const Paths& row_paths = rows == left ? blocks_[rows].to_next : blocks_[rows].from_start;
    const Paths& column_paths =
        rows == left ? blocks_[columns].from_start : blocks_[columns].to_next;
    scratch.row_bounds = row_paths.distances;
    for (double& bound : scratch.row_bounds) {
      bound = std::max(bound, tree_[between].distance);
    }
    collect(rows, columns, scratch.row_bounds.data(), column_paths.distances.data(), scratch,
            [&](const Edge& pair) {
              return std::max({row_paths.gaps[pair.from], between, column_paths.gaps[pair.to]});
            });
  }

 private:
  /// For each object of a block, the heaviest edge on its way to one end.
  struct Paths {
    std::vector<Gap> gaps;
    std::vector<double> distances;
  };

  struct MeshBlock {
    Space::Block packed;
    Paths from_start;
    Paths to_next;  ///< to the first object of the next block
  };

  template <class Item>
  std::span<const Item> part_of(const std::vector<Item>& items, std::size_t block) const {
    const std::size_t begin = block * block_size_;
    return std::span(items).subspan(begin, std::min(block_size_, items.size() - begin));
  }

  Paths with_distances(std::vector<Gap> gaps) const {
    std::vector<double> distances(gaps.size());
    std::transform(gaps.begin(), gaps.end(), distances.begin(),
                   [&](Gap gap) { return tree_[gap].distance; });
    return {std::move(gaps), std::move(distances)};
  }

  MeshBlock make_block(std::size_t index) const {
    const auto gaps = part_of(layout_.gaps, index);
    const auto larger = [](Gap a, Gap b) { return std::max(a, b); };
    std::vector<Gap> from_start(gaps.size());
    std::vector<Gap> to_next(gaps.size());
    std::exclusive_scan(gaps.begin(), gaps.end(), from_start.begin(), Gap{0}, larger);
    std::inclusive_scan(gaps.rbegin(), gaps.rend(), to_next.rbegin(), larger);
    return {space_.pack(part_of(layout_.objects, index)), with_distances(std::move(from_start)),
            with_distances(std::move(to_next))};
  }

  /// Inside a block the bound does not split into a row's part and a column's. The path to a
  /// column lies within the path to it from the start, so that serves the metric as its bound.
  void sift_within(std::size_t block, Scratch& scratch) const {
    const RangeMaximum gaps(part_of(layout_.gaps, block));
    scratch.row_bounds.assign(block_size_, 0);
    collect(block, block, scratch.row_bounds.data(), blocks_[block].from_start.distances.data(),
            scratch, [&](const Edge& pair) { return gaps.over(pair.from, pair.to); });
  }

  template <class HeaviestOnPath>
  void collect(std::size_t rows, std::size_t columns, const double* row_bounds,
               const double* column_bounds, Scratch& scratch, HeaviestOnPath heaviest) const {
    const auto row_objects = part_of(layout_.objects, rows);
    const auto column_objects = part_of(layout_.objects, columns);
    scratch.pairs.resize(block_size_ * block_size_);
    for (const Edge& pair : space_.pairs_within(blocks_[rows].packed, blocks_[columns].packed,
                                                row_bounds, column_bounds, scratch.pairs)) {
      const Edge edge = make_edge(row_objects[pair.from], column_objects[pair.to], pair.distance);
      if (lighter(edge, tree_[heaviest(pair)])) {
        scratch.inbox.add(edge);
      }
    }
  }

  Space space_;
  std::vector<Edge> tree_;
  Layout layout_;
  std::size_t block_size_;
  std::vector<MeshBlock> blocks_;
  RangeMaximum widest_;  ///< over each block's largest gap
};

}  // namespace genielab::sieve
