// Definitions read literally, to test the fast paths against.
#pragma once

#include <cstdint>
#include <genielab/plugin/space.hpp>
#include <span>
#include <string_view>
#include <vector>

#include "objects/objects.hpp"

namespace genielab::test {

/// Every pair of rows in the order of the tie rule, each with the end of smaller rank first.
std::vector<Edge> all_pairs_in_order(std::string_view metric_spec, const objects::Objects& objects,
                                     std::uint64_t seed);

/// Kruskal's algorithm on all_pairs_in_order.
std::vector<Edge> brute_force_tree(std::string_view metric_spec, const objects::Objects& objects,
                                   std::uint64_t seed);

/// The edges that the framework gets from a strategy.
std::vector<Edge> tree_by(std::string_view strategy_spec, std::string_view metric_spec,
                          const objects::Objects& objects, std::uint64_t seed,
                          unsigned threads = 2);

bool same_edges(std::span<const Edge> a, std::span<const Edge> b);

}  // namespace genielab::test
