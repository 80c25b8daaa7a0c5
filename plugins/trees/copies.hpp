// Equal objects, which a tree method keeps together: among them, ranks follow the file.
#pragma once

#include <genielab/plugin/tree.hpp>

namespace genielab::trees {

/// Whether a tree edge is the one by which a repeat hangs on, which must never be cut.
inline bool joins_copies(Tree tree, const Edge& edge) { return tree.repeats(edge.to); }

inline bool has_copies(Tree tree, Rank object) {
  return tree.repeats(object) || (object + 1 < tree.count() && tree.repeats(object + 1));
}

/// A repeat hangs on its first copy, or else on a different object at distance 0 from both. So a
/// cut elsewhere can still part them, which this mends.
inline void follow_first_copies(Tree tree, std::span<std::uint32_t> labels) {
  for (Rank object = 1; object < tree.count(); ++object) {
    labels[object] = labels[tree.repeats(object) ? object - 1 : object];
  }
}

inline Rank distinct_count(Tree tree) {
  Rank count = 0;
  for (Rank object = 0; object < tree.count(); ++object) {
    count += tree.repeats(object) ? 0 : 1;
  }
  return count;
}

}  // namespace genielab::trees
