// Boruvka's algorithm on a k-d tree: near O(n log n) in few dimensions, for any metric that is a
// norm of coordinates, or rises with one.
#include <genielab/plugin.hpp>

#include "mst/kdtree/boruvka.hpp"
#include "mst/kdtree/nearest.hpp"

namespace {

using namespace genielab;

struct KdTree {
  static constexpr auto name = "kdtree";
  static constexpr auto summary = "Boruvka on a k-d tree, for coordinates of few dimensions";
  static constexpr auto needs = GENIELAB_NEEDS_COORDINATES;
  static constexpr auto flags = GENIELAB_TAKES_CORES | GENIELAB_TAKES_TIGHT_COORDINATES;

  void spanning_tree(Space space, Services services, std::span<Edge> tree) const {
    kdtree::Boruvka(space, services).run(tree);
  }

  void neighbours(Space space, Services services, const genielab_search& search) const {
    kdtree::answer(space, services, search);
  }
};

}  // namespace

GENIELAB_EXPORT(KdTree)
