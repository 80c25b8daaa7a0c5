// The objects in the leaf order of a spanning tree's single-linkage dendrogram. There the heaviest
// edge on the tree's path between two objects is the largest gap between their positions.
#pragma once

#include <algorithm>
#include <bit>
#include <genielab/plugin.hpp>
#include <vector>

namespace genielab {

/// An edge of the tree by its place in edge order, so that the larger is the heavier.
using Gap = std::uint32_t;

struct Layout {
  std::vector<Rank> objects;
  /// gaps[i] lies between positions i and i + 1. The last is 0.
  std::vector<Gap> gaps;
};

/// `tree` spans the objects and is in edge order.
inline Layout leaf_order(std::span<const Edge> tree) {
  struct Run {
    Rank first;
    Rank last;
  };
  struct Link {
    Rank next;
    Gap gap;
  };
  const std::size_t count = tree.size() + 1;
  std::vector<Run> runs(count);
  std::vector<Link> links(count);
  for (Rank object = 0; object < count; ++object) {
    runs[object] = {object, object};
  }
  DisjointSets sets(count);
  for (Gap gap = 0; gap < tree.size(); ++gap) {
    const Rank a = sets.find(tree[gap].from);
    const Rank b = sets.find(tree[gap].to);
    const Rank larger = sets.link(a, b);
    const Run smaller = runs[larger == a ? b : a];
    links[runs[larger].last] = {smaller.first, gap};
    runs[larger].last = smaller.last;
  }
  Layout layout{std::vector<Rank>(count), std::vector<Gap>(count)};
  Rank object = runs[sets.find(0)].first;
  for (std::size_t position = 0; position < count; ++position) {
    layout.objects[position] = object;
    layout.gaps[position] = links[object].gap;
    object = links[object].next;
  }
  return layout;
}

/// The largest of any run of gaps in constant time, by a sparse table.
class RangeMaximum {
 public:
  explicit RangeMaximum(std::span<const Gap> gaps) : levels_{{gaps.begin(), gaps.end()}} {
    for (std::size_t half = 1; 2 * half <= gaps.size(); half *= 2) {
      const std::vector<Gap>& below = levels_.back();
      std::vector<Gap> level(below.size() - half);
      for (std::size_t i = 0; i < level.size(); ++i) {
        level[i] = std::max(below[i], below[i + half]);
      }
      levels_.push_back(std::move(level));
    }
  }

  /// Of [begin, end); 0 if that is empty.
  Gap over(std::size_t begin, std::size_t end) const {
    if (begin >= end) {
      return 0;
    }
    const std::size_t level = std::bit_width(end - begin) - 1;
    return std::max(levels_[level][begin], levels_[level][end - (std::size_t{1} << level)]);
  }

 private:
  std::vector<std::vector<Gap>> levels_;
};

}  // namespace genielab
