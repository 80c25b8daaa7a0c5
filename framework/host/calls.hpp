// Calls of strategies and methods. Objects are named by rank. Each call throws NotApplicable
// before any work if the space lacks what the plugin needs, and Failure if the result is malformed.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "host/registry.hpp"
#include "host/space.hpp"

namespace genielab::host {

/// Whether the space has all that a strategy or method needs.
bool fits(const Plugin& plugin, const Space& space);

/// `flag` is a bit of genielab_strategy.flags.
bool has_flag(const Plugin& strategy, std::uint32_t flag);

struct BuiltTree {
  /// A spanning tree, each edge with from < to, in no particular order.
  std::vector<Edge> edges;
  /// The strategy that did the work, which differs from the one called if that one delegated.
  std::string strategy;
};

/// `registry` has the strategies to delegate to, and to suggest if this one does not fit.
BuiltTree call_strategy(const Configured& strategy, const Space& space, const Registry& registry,
                        const Job& job);

bool is_hierarchical(const Plugin& method);
bool wants_file_order(const Configured& method);

/// The n - 1 merges of a hierarchical method, in their order.
std::vector<Edge> call_hierarchy(const Configured& method, const Space& space, std::uint64_t seed,
                                 const Job& job);

/// A label below `clusters` for each rank.
std::vector<std::uint32_t> call_partition(const Configured& method, const Space& space,
                                          std::uint32_t clusters, std::uint64_t seed,
                                          const Job& job);

}  // namespace genielab::host
