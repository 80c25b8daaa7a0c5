// A tree draws a border by one edge. This redraws it by all the links that cross it.
#pragma once

#include "trees/graph.hpp"

namespace genielab::trees {

/// Gives each node to the cluster in which a short random walk from it most likely ends. Labels are
/// those of nodes, below `clusters`, and no cluster is emptied.
void smooth(const Graph& graph, Services services, std::uint32_t clusters,
            std::vector<std::uint32_t>& labels);

}  // namespace genielab::trees
