// The top of a hierarchy.
#pragma once

#include <cstdint>
#include <genielab/plugin/disjoint_sets.hpp>
#include <genielab/plugin/space.hpp>
#include <span>
#include <vector>

namespace genielab::trees {

/// Nested partitions: the one into j + 1 clusters takes cluster j out of an older one.
struct Splits {
  /// For each object, in the finest partition.
  std::vector<std::uint32_t> labels;
  /// For each cluster, the one that it was taken from. Cluster 0 names itself.
  std::vector<std::uint32_t> origins;

  std::uint32_t finest() const { return origins.size(); }

  /// The labels of the partition into that many clusters.
  std::vector<std::uint32_t> at(std::uint32_t clusters) const {
    std::vector<std::uint32_t> coarse(finest());
    for (std::uint32_t cluster = 0; cluster < finest(); ++cluster) {
      coarse[cluster] = cluster < clusters ? cluster : coarse[origins[cluster]];
    }
    std::vector<std::uint32_t> result = labels;
    for (std::uint32_t& label : result) {
      label = coarse[label];
    }
    return result;
  }

  /// From labels for groups to labels for their members.
  Splits for_members(std::vector<std::uint32_t> group_of) const {
    for (std::uint32_t& entry : group_of) {
      entry = labels[entry];
    }
    return {std::move(group_of), origins};
  }
};

/// Undoes the last `clusters` - 1 of a hierarchy's merges.
inline Splits last_merges(std::span<const Edge> merges, std::uint32_t clusters) {
  const std::size_t count = merges.size() + 1;
  DisjointSets sets(count);
  for (std::size_t i = 0; i < count - clusters; ++i) {
    sets.prefetch_ahead(merges, i);
    sets.unite(merges[i].from, merges[i].to);
  }
  Splits splits{std::vector<std::uint32_t>(count), std::vector<std::uint32_t>(clusters)};
  for (Rank object = 0; object < count; ++object) {
    splits.labels[object] = sets.find(object);
  }
  // Both hold roots so far. A root's number is that of the merge which ends it.
  std::vector<std::uint32_t> numbers(count);
  for (std::uint32_t cluster = clusters - 1; cluster > 0; --cluster) {
    const Rank a = sets.find(merges[count - 1 - cluster].from);
    const Rank b = sets.find(merges[count - 1 - cluster].to);
    splits.origins[cluster] = sets.link(a, b);
    numbers[splits.origins[cluster] == a ? b : a] = cluster;
  }
  splits.origins[0] = sets.find(0);
  for (std::vector<std::uint32_t>* roots : {&splits.labels, &splits.origins}) {
    for (std::uint32_t& root : *roots) {
      root = numbers[root];
    }
  }
  return splits;
}

}  // namespace genielab::trees
