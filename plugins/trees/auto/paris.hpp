// Paris (Bonald, Charpentier, Galland and Hollocou 2018): average linkage on a graph. It joins the
// two groups with the most weight between them for the product of their volumes.
#pragma once

#include "trees/graph.hpp"
#include "trees/splits.hpp"

namespace genielab::trees {

/// The top of the hierarchy, with labels for nodes. `clusters` is at most the graph's size.
///
/// A large graph is first shrunk by rounds in which every group joins its closest at once.
Splits paris(const Graph& graph, Services services, std::uint32_t clusters);

}  // namespace genielab::trees
