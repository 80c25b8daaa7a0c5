// A spanning tree as a filter: it lets through the pairs that are lighter than the heaviest edge on
// their path. By the cycle property, no other new pair is in the minimum spanning tree.
//
// A block call takes a bound for each row and each column. So the way from a row to a column is
// taken through two gates, the exit of the earlier block and the entry of the later. Any objects
// would do as gates, since no edge of a path is heavier than all on a detour. The blocks are cut
// from the leaf order of the first tree, whose paths make no detour through the gates chosen here.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <genielab/plugin.hpp>
#include <span>
#include <utility>
#include <vector>

#include "mst/forest.hpp"
#include "mst/sieve/bottlenecks.hpp"

namespace genielab::sieve {

/// One thread's memory.
struct alignas(64) Scratch {
  std::vector<Edge> pairs;
  std::vector<double> row_bounds;
  Forest::Inbox inbox;
};

class Mesh {
 public:
  Mesh(Space space, Services services, std::vector<Edge> tree, std::size_t block_size)
      : space_(space),
        services_(services),
        tree_(std::move(tree)),
        objects_(tree_.layout().objects),
        block_size_(block_size),
        blocks_((space.count() + block_size - 1) / block_size) {
    services.parallel_for(blocks_.size(), [&](std::size_t index, std::uint32_t /*worker*/) {
      blocks_[index].packed = space_.pack(part_of(objects_, index));
      set_gates(index);
    });
  }

  /// Takes the bounds from a lighter tree, and keeps the blocks. No block may meet itself later.
  void tighten(std::vector<Edge> tree) {
    tree_ = Bottlenecks(std::move(tree));
    services_.parallel_ranges(blocks_.size(), 16, [&](auto begin, auto end, auto /*worker*/) {
      for (std::size_t index = begin; index < end; ++index) {
        set_gates(index);
      }
    });
  }

  /// Adds to the inbox the pairs of two blocks, or of one, that pass.
  void sift(std::size_t rows, std::size_t columns, Scratch& scratch) const {
    if (rows == columns) {
      sift_within(rows, scratch);
      return;
    }
    const Gate& row_gate = rows < columns ? blocks_[rows].exit : blocks_[rows].entry;
    const Gate& column_gate = rows < columns ? blocks_[columns].entry : blocks_[columns].exit;
    const Gap between = tree_.between(row_gate.object, column_gate.object);
    scratch.row_bounds = row_gate.distances;
    for (double& bound : scratch.row_bounds) {
      bound = std::max(bound, tree_.edge(between).distance);
    }
    collect(rows, columns, scratch.row_bounds.data(), column_gate.distances.data(), scratch,
            [&](const Edge& pair) {
              return std::max({row_gate.gaps[pair.from], between, column_gate.gaps[pair.to]});
            });
  }

 private:
  /// An object, and for each of a block the heaviest edge on its way there.
  struct Gate {
    Rank object;
    std::vector<Gap> gaps;
    std::vector<double> distances;
  };

  struct MeshBlock {
    Space::Block packed;
    Gate entry;
    Gate exit;
  };

  template <class Item>
  std::span<const Item> part_of(const std::vector<Item>& items, std::size_t block) const {
    const std::size_t begin = block * block_size_;
    return std::span(items).subspan(begin, std::min(block_size_, items.size() - begin));
  }

  /// The object of a block that lies deepest in its cluster, so that few heavy edges lead to it.
  Rank heart_of(std::size_t block) const {
    return std::ranges::min(part_of(objects_, block), {},
                            [&](Rank object) { return tree_.place(object); });
  }

  void set_gate(Gate& gate, Rank object, std::span<const Rank> members) const {
    gate.object = object;
    gate.gaps.resize(members.size());
    gate.distances.resize(members.size());
    for (std::size_t i = 0; i < members.size(); ++i) {
      gate.gaps[i] = tree_.between(members[i], object);
      gate.distances[i] = tree_.edge(gate.gaps[i]).distance;
    }
  }

  /// A block may hold the end of one cluster and the start of another. Each gate is chosen by the
  /// block on its side, and so lies in the cluster that goes on there.
  void set_gates(std::size_t index) {
    const std::span<const Rank> members = part_of(objects_, index);
    const Rank earlier = heart_of(index > 0 ? index - 1 : 0);
    const Rank entry =
        std::ranges::min(members, {}, [&](Rank object) { return tree_.between(earlier, object); });
    set_gate(blocks_[index].entry, entry, members);
    if (index + 1 < blocks_.size()) {
      set_gate(blocks_[index].exit, heart_of(index + 1), members);
    }
  }

  /// Inside a block the bound does not split into a row's part and a column's. The path to a
  /// column lies within the path to it from the entry, which is the block's first object, so that
  /// serves the metric as its bound.
  void sift_within(std::size_t block, Scratch& scratch) const {
    const RangeMaximum gaps(part_of(tree_.layout().gaps, block));
    scratch.row_bounds.assign(block_size_, 0);
    collect(block, block, scratch.row_bounds.data(), blocks_[block].entry.distances.data(), scratch,
            [&](const Edge& pair) { return gaps.over(pair.from, pair.to); });
  }

  template <class HeaviestOnPath>
  void collect(std::size_t rows, std::size_t columns, const double* row_bounds,
               const double* column_bounds, Scratch& scratch, HeaviestOnPath heaviest) const {
    const auto row_objects = part_of(objects_, rows);
    const auto column_objects = part_of(objects_, columns);
    scratch.pairs.resize(block_size_ * block_size_);
    for (const Edge& pair : space_.pairs_within(blocks_[rows].packed, blocks_[columns].packed,
                                                row_bounds, column_bounds, scratch.pairs)) {
      const Edge edge = make_edge(row_objects[pair.from], column_objects[pair.to], pair.distance);
      if (lighter(edge, tree_.edge(heaviest(pair)))) {
        scratch.inbox.add(edge);
      }
    }
  }

  Space space_;
  Services services_;
  Bottlenecks tree_;
  std::vector<Rank> objects_;
  std::size_t block_size_;
  std::vector<MeshBlock> blocks_;
};

}  // namespace genielab::sieve
