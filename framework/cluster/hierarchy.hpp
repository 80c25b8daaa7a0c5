// A whole hierarchy and its cuts.
#pragma once

#include <cstdint>
#include <genielab/plugin/space.hpp>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "host/plugin.hpp"

namespace genielab::cluster {

/// A cluster or `noise` for each object. Clusters are numbered from 0 by first appearance.
using Partition = std::vector<std::uint32_t>;

inline constexpr std::uint32_t noise = GENIELAB_NOISE;

struct Hierarchy {
  /// In the order of merging: an object from each of the two clusters, and the raw height. Genie's
  /// heights need not rise.
  std::vector<Edge> merges;
  /// For each merge, whether a rule chose it, as Genie's does above its threshold. Empty but for a
  /// tree method.
  std::vector<bool> forced;

  std::size_t count() const { return merges.size() + 1; }
};

/// Renumbers labels, each `noise` or below labels.size(), by first appearance.
Partition number_by_appearance(std::vector<std::uint32_t> labels);

// Noise counts as no cluster.
std::vector<std::uint64_t> cluster_sizes(const Partition& partition);
std::size_t cluster_count(const Partition& partition);
std::size_t noise_count(const Partition& partition);

/// Throws InputError, with the valid range, unless 1 <= clusters <= count.
void check_cluster_count(std::int64_t clusters, std::size_t count);

/// The partition after all but the last clusters - 1 merges.
Partition cut(const Hierarchy& hierarchy, std::size_t clusters);

/// Whether that cut parts objects at distance 0, and what to tell the user of any that does.
bool undoes_merge_at_zero(const Hierarchy& hierarchy, std::size_t clusters);
std::string split_warning(std::size_t clusters);

/// Heights that never fall: each is the least raw height of that merge and all later ones.
std::vector<double> level_heights(const Hierarchy& hierarchy);

/// level_heights with equal ones moved apart by the smallest steps, so that they rise strictly and
/// a cut by height can give every partition.
std::vector<double> rising_heights(const Hierarchy& hierarchy);

/// How many clusters are left after the merges whose level height is at most `height`.
std::size_t clusters_at_height(const Hierarchy& hierarchy, double height);

/// What to tell the user if one of those merges is across a greater distance.
std::optional<std::string> height_warning(const Hierarchy& hierarchy, double height);

/// A merge as SciPy numbers it: rows are 0 to n - 1, and merge i makes cluster n + i.
struct Link {
  std::uint32_t left;  ///< the smaller number
  std::uint32_t right;
  std::uint32_t size;
};

std::vector<Link> links(const Hierarchy& hierarchy);

/// Entry i is the index of the cluster sizes before merge i, when there are n - i clusters.
std::vector<double> inequity_curve(const Hierarchy& hierarchy, const host::Configured& index);

}  // namespace genielab::cluster
