// Calls of strategies and methods. Objects are named by rank. Each call throws NotApplicable
// before any work if the space lacks what the plugin needs, and Failure if the result is malformed.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "host/registry.hpp"
#include "host/space.hpp"

namespace genielab::host {

struct BuiltTree {
  /// A spanning tree, each edge with from < to, in no particular order.
  std::vector<Edge> edges;
  /// The strategy that did the work, which differs from the one called if that one delegated.
  std::string strategy;
};

/// `registry` has the strategies to delegate to, and to suggest if this one does not fit. The
/// strategy works on `wrapper` if there is one, which gets its distances from `space`.
BuiltTree call_strategy(const Configured& strategy, const Space& space, const Registry& registry,
                        const Job& job, const genielab_space* wrapper = nullptr);

/// Answers a search on a space that throws Error.
using Searcher = void (*)(genielab::Space space, const genielab_search& search, const Job& job);

/// `fallback` stands in for a strategy that offers no search, or declines it.
void call_search(const Configured& strategy, const Space& space, const Registry& registry,
                 const Job& job, const genielab_search& search, Searcher fallback);

bool wants_file_order(const Configured& method);

/// The n - 1 merges of a hierarchical method, in their order.
std::vector<Edge> call_hierarchy(const Configured& method, const Space& space, std::uint64_t seed,
                                 const Job& job);

/// A label below `clusters` for each rank.
std::vector<std::uint32_t> call_partition(const Configured& method, const Space& space,
                                          std::uint32_t clusters, std::uint64_t seed,
                                          const Job& job);

/// Checks that a plugin's edges join all objects, and puts the smaller rank first.
void check_spanning(const Plugin& plugin, std::span<Edge> edges);

}  // namespace genielab::host
