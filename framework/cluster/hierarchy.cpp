#include "cluster/hierarchy.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <genielab/plugin/disjoint_sets.hpp>
#include <limits>
#include <numeric>

#include "host/inequity.hpp"
#include "objects/errors.hpp"

namespace genielab::cluster {

Partition number_by_appearance(std::vector<std::uint32_t> labels) {
  constexpr std::uint32_t unseen = ~0U;
  std::vector<std::uint32_t> numbers(labels.size(), unseen);
  std::uint32_t next = 0;
  for (std::uint32_t& label : labels) {
    if (label == noise) {
      continue;
    }
    if (numbers[label] == unseen) {
      numbers[label] = next++;
    }
    label = numbers[label];
  }
  return labels;
}

std::vector<std::uint64_t> cluster_sizes(const Partition& partition) {
  std::vector<std::uint64_t> sizes(cluster_count(partition));
  for (const std::uint32_t label : partition) {
    if (label != noise) {
      ++sizes[label];
    }
  }
  return sizes;
}

std::size_t cluster_count(const Partition& partition) {
  std::uint32_t count = 0;
  for (const std::uint32_t label : partition) {
    count = std::max(count, label + 1);  // Noise wraps around to 0.
  }
  return count;
}

std::size_t noise_count(const Partition& partition) {
  return std::count(partition.begin(), partition.end(), noise);
}

void check_cluster_count(std::int64_t clusters, std::size_t count) {
  if (clusters < 1 || static_cast<std::uint64_t>(clusters) > count) {
    throw InputError(fmt::format("k = {0} is out of range for n = {1} objects; use k from 1 to {1}",
                                 clusters, count));
  }
}

Partition cut(const Hierarchy& hierarchy, std::size_t clusters) {
  constexpr std::size_t lookahead = 12;
  const std::size_t count = hierarchy.count();
  check_cluster_count(static_cast<std::int64_t>(clusters), count);
  const auto merges = std::span(hierarchy.merges).first(count - clusters);
  DisjointSets sets(count);
  for (std::size_t i = 0; i < merges.size(); ++i) {
    sets.prefetch_ahead(merges, i);
    sets.unite(merges[i].from, merges[i].to);
  }
  std::vector<std::uint32_t> roots(count);
  for (Rank row = 0; row < count; ++row) {
    sets.prefetch_parent(std::min(row + lookahead, count - 1));
    roots[row] = sets.find(row);
  }
  return number_by_appearance(std::move(roots));
}

bool undoes_merge_at_zero(const Hierarchy& hierarchy, std::size_t clusters) {
  const auto undone = std::span(hierarchy.merges).last(clusters - 1);
  return std::any_of(undone.begin(), undone.end(), [](auto& merge) { return merge.distance == 0; });
}

std::string split_warning(std::size_t clusters) {
  return fmt::format(
      "equal objects were split to make k = {} clusters; a smaller k keeps objects at distance 0 "
      "together",
      clusters);
}

std::vector<double> level_heights(const Hierarchy& hierarchy) {
  std::vector<double> heights(hierarchy.merges.size());
  double lowest = infinity;
  for (std::size_t i = heights.size(); i-- > 0;) {
    lowest = std::min(lowest, hierarchy.merges[i].distance);
    heights[i] = lowest;
  }
  return heights;
}

std::vector<double> rising_heights(const Hierarchy& hierarchy) {
  // Equal heights move down, so that a cut at a distance that occurs still includes it. Those that
  // would turn negative move up from zero instead.
  std::vector<double> heights = level_heights(hierarchy);
  double ceiling = std::numeric_limits<double>::max();
  for (std::size_t i = heights.size(); i-- > 0;) {
    heights[i] = std::min(heights[i], ceiling);
    ceiling = std::nextafter(heights[i], 0.0);
  }
  for (std::size_t i = 1; i < heights.size(); ++i) {
    heights[i] = std::max(heights[i], std::nextafter(heights[i - 1], infinity));
  }
  return heights;
}

std::size_t clusters_at_height(const Hierarchy& hierarchy, double height) {
  const auto& merges = hierarchy.merges;
  const auto last = std::find_if(merges.rbegin(), merges.rend(),
                                 [&](const Edge& merge) { return merge.distance <= height; });
  return 1 + (last - merges.rbegin());
}

std::optional<std::string> height_warning(const Hierarchy& hierarchy, double height) {
  const std::size_t kept = hierarchy.count() - clusters_at_height(hierarchy, height);
  double widest = 0;
  for (const Edge& merge : std::span(hierarchy.merges).first(kept)) {
    widest = std::max(widest, merge.distance);
  }
  if (widest <= height) {
    return std::nullopt;
  }
  return fmt::format(
      "the cut at height {} keeps a merge across a distance of {}; use `method=single` to join "
      "only what is within that height",
      height, widest);
}

std::vector<Link> links(const Hierarchy& hierarchy) {
  const std::size_t count = hierarchy.count();
  DisjointSets sets(count);
  std::vector<std::uint32_t> numbers(count);
  std::iota(numbers.begin(), numbers.end(), 0);
  std::vector<Link> result;
  result.reserve(count - 1);
  for (const Edge& merge : hierarchy.merges) {
    const Rank a = sets.find(merge.from);
    const Rank b = sets.find(merge.to);
    const Rank root = sets.link(a, b);
    result.push_back({std::min(numbers[a], numbers[b]), std::max(numbers[a], numbers[b]),
                      sets.size_of_root(root)});
    numbers[root] = count + result.size() - 1;
  }
  return result;
}

std::vector<double> inequity_curve(const Hierarchy& hierarchy, const host::Configured& index) {
  DisjointSets sets(hierarchy.count());
  host::InequityTracker tracker(index, hierarchy.count());
  std::vector<double> curve;
  curve.reserve(hierarchy.merges.size());
  double inequity = 0;
  for (const Edge& merge : hierarchy.merges) {
    curve.push_back(inequity);
    const Rank a = sets.find(merge.from);
    const Rank b = sets.find(merge.to);
    inequity = tracker.merge(sets.size_of_root(a), sets.size_of_root(b));
    sets.link(a, b);
  }
  return curve;
}

}  // namespace genielab::cluster
