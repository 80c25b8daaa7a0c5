// A tree draws a border by one edge. These two steps redraw it by all the links that cross it.
// Labels are those of nodes, below `clusters`, and no cluster is emptied.
#pragma once

#include "trees/graph.hpp"

namespace genielab::trees {

/// Moves single nodes to a neighbouring cluster while that lowers the normalised cut.
void descend(const Graph& graph, Services services, std::uint32_t clusters,
             std::vector<std::uint32_t>& labels);

/// Gives each node to the cluster in which a short random walk from it most likely ends, which
/// evens out borders that fit the chance gaps of a sample.
void smooth(const Graph& graph, Services services, std::uint32_t clusters,
            std::vector<std::uint32_t>& labels);

}  // namespace genielab::trees
