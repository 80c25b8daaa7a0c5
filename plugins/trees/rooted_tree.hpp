// A spanning tree hung from its first object.
#pragma once

#include <cstdint>
#include <genielab/plugin/space.hpp>
#include <span>
#include <vector>

namespace genielab::trees {

/// An object other than the root, and its way up.
struct Branch {
  Rank child;
  Rank parent;
  std::uint32_t edge;  ///< its position in the tree's edges
};

/// A branch for each edge, children before their parents. The root is object 0.
///
/// Plucks leaves. An object keeps only the exclusive or of its edges, which is the one that is left
/// when it has become a leaf, so no lists of neighbours are built.
inline std::vector<Branch> branches(std::span<const Edge> edges) {
  struct Remaining {
    std::uint32_t degree = 0;
    Rank neighbours = 0;
    std::uint32_t edges = 0;
  };
  std::vector<Remaining> remaining(edges.size() + 1);
  for (std::uint32_t i = 0; i < edges.size(); ++i) {
    Remaining& from = remaining[edges[i].from];
    from = {from.degree + 1, from.neighbours ^ edges[i].to, from.edges ^ i};
    Remaining& to = remaining[edges[i].to];
    to = {to.degree + 1, to.neighbours ^ edges[i].from, to.edges ^ i};
  }
  std::vector<Branch> queue;
  queue.reserve(remaining.size());
  const auto pluck_if_leaf = [&](Rank object) {
    if (remaining[object].degree == 1 && object != 0) {
      queue.push_back({object, remaining[object].neighbours, remaining[object].edges});
    }
  };
  for (Rank object = 0; object < remaining.size(); ++object) {
    pluck_if_leaf(object);
  }
  constexpr std::size_t lookahead = 16;
  for (std::size_t next = 0; next < queue.size(); ++next) {
    if (next + lookahead < queue.size()) {
      __builtin_prefetch(&remaining[queue[next + lookahead].parent]);
    }
    const Branch leaf = queue[next];
    Remaining& parent = remaining[leaf.parent];
    parent = {parent.degree - 1, parent.neighbours ^ leaf.child, parent.edges ^ leaf.edge};
    pluck_if_leaf(leaf.parent);
  }
  return queue;
}

}  // namespace genielab::trees
