// Says from the graph alone how good a partition is, and how many clusters there are.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "trees/graph.hpp"
#include "trees/splits.hpp"

namespace genielab::trees {

/// A cluster's leak is the share of its links' weight that leaves it: its term of the normalised
/// cut (Shi and Malik 2000). Here a link counts by the densities at its ends, so that a cut through
/// a sparse valley costs less than one through a thin but dense neck.
struct Verdict {
  /// The logarithm of the mean leak, less the entropy of the sizes. Lower is better. Leaks differ
  /// by orders of magnitude where clusters are clear, so balance decides only where they are not.
  double cost = infinity;
  double worst_leak = 1;

  /// By more than rounding, so that the first of two equal partitions stays.
  bool beats(const Verdict& other) const { return cost < other.cost - 1e-9; }
};

/// Entry i is on the partition into `fewest` + i clusters, up to the finest. The labels are those
/// of nodes. One pass over the graph serves them all.
std::vector<Verdict> judge(const Graph& graph, const Splits& splits, std::uint32_t fewest);

/// The most clusters that choose_count needs a verdict on.
std::uint32_t most_to_judge(const Graph& graph, Rank objects);

/// From verdicts on 2, 3, ... clusters: the count after which the worst leak jumps most, because
/// the next split has to go through a cluster. Tells the user if there seem to be more than it may
/// choose.
std::uint32_t choose_count(const Graph& graph, Services services,
                           std::span<const Verdict> verdicts);

}  // namespace genielab::trees
