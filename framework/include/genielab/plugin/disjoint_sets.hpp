// Union-find, for strategies and methods.
#pragma once

#include <algorithm>
#include <cstdint>
#include <genielab/plugin/error.hpp>
#include <utility>
#include <vector>

namespace genielab {

/// Union by size with path halving, in four bytes an object. At most 2^31 - 1 objects.
class DisjointSets {
 public:
  explicit DisjointSets(std::size_t count) : links_(count, -1) {}

  /// The root of an object's set.
  Rank find(Rank object) {
    while (links_[object] >= 0) {
      const std::int32_t parent = links_[object];
      const std::int32_t grandparent = links_[parent];
      if (grandparent < 0) {
        return parent;
      }
      links_[object] = grandparent;
      object = grandparent;
    }
    return object;
  }

  /// The same without shortening the path, so that threads may call it together.
  Rank find_shared(Rank object) const {
    while (links_[object] >= 0) {
      object = links_[object];
    }
    return object;
  }

  std::uint32_t size_of_root(Rank root) const { return -links_[root]; }

  /// Joins two different roots and returns the new one.
  Rank link(Rank a, Rank b) {
    if (links_[a] > links_[b]) {
      std::swap(a, b);
    }
    links_[a] += links_[b];
    links_[b] = static_cast<std::int32_t>(a);
    return a;
  }

  /// Joins the sets of two objects. False if they were one set already.
  bool unite(Rank a, Rank b) {
    a = find(a);
    b = find(b);
    if (a == b) {
      return false;
    }
    link(a, b);
    return true;
  }

  /// For a find that is soon to come: first this, and a little later prefetch_parent.
  void prefetch(Rank object) const { __builtin_prefetch(&links_[object]); }
  void prefetch_parent(Rank object) const { prefetch(std::max(links_[object], 0)); }

  /// For a loop over items with `from` and `to`, which has come to `position`.
  template <class Edges>
  void prefetch_ahead(const Edges& edges, std::size_t position) const {
    constexpr std::size_t lookahead = 12;
    if (position + 2 * lookahead < edges.size()) {
      prefetch(edges[position + 2 * lookahead].from);
      prefetch(edges[position + 2 * lookahead].to);
      prefetch_parent(edges[position + lookahead].from);
      prefetch_parent(edges[position + lookahead].to);
    }
  }

 private:
  std::vector<std::int32_t> links_;  ///< the parent, or minus the size at a root
};

}  // namespace genielab
