// The Genie merge (Gagolewski, Bartoszuk and Cena 2016).
#pragma once

#include "cluster/hierarchy.hpp"
#include "cluster/spanning_tree.hpp"

namespace genielab::cluster {

/// While the index of the cluster sizes is at most the threshold, merges along the lightest unused
/// edge; otherwise along the lightest that touches a cluster of the smallest size. A threshold of
/// 1 gives single linkage. O(n log n), plus n updates of the index.
Hierarchy genie(const SpanningTree& tree, const host::Configured& index, double threshold,
                const host::Job& job);

}  // namespace genielab::cluster
