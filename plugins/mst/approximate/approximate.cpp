// A light spanning tree and near neighbours in about linear time, for any metric. Neither need be
// exact, but both follow from the ranks alone, whatever the threads.
#include <algorithm>
#include <genielab/plugin.hpp>
#include <span>
#include <vector>

#include "mst/approximate/tree.hpp"

namespace genielab::approximate {
namespace {

struct Approximate {
  static constexpr auto name = "approximate";
  static constexpr auto summary = "Nearly the minimum tree in about linear time, for any metric";
  static constexpr auto needs = GENIELAB_NEEDS_APPROXIMATION;

  std::uint32_t effort = 5;

  void parameters(Parameters& declare) {
    declare("effort", effort, "more finds more of the exact edges, and takes longer",
            {.minimum = 1, .maximum = 64});
  }

  void spanning_tree(Space space, Services services, std::span<Edge> tree) const {
    const std::vector<Edge> edges = near_tree(Subset(space), effort, {services});
    std::copy(edges.begin(), edges.end(), tree.begin());
  }

  void neighbours(Space space, Services services, const genielab_search& search) const {
    // What a new object is nearest to must not depend on the others that come with it.
    if (search.first_query != 0 || space.count() <= few_objects ||
        search.neighbours > space.count() / 16) {
      throw not_applicable("all pairs serve better");
    }
    const Graph graph = near_neighbours(Subset(space), search.neighbours, effort, {services});
    services.parallel_ranges(space.count(), 1 << 12, [&](Rank begin, Rank end, auto /*worker*/) {
      for (Rank object = begin; object < end; ++object) {
        const std::size_t row = std::size_t{object} * search.neighbours;
        std::copy_n(graph.ranks(object).begin(), search.neighbours, search.ranks + row);
        std::copy_n(graph.distances(object).begin(), search.neighbours, search.distances + row);
      }
    });
  }
};

}  // namespace
}  // namespace genielab::approximate

GENIELAB_EXPORT(genielab::approximate::Approximate)
