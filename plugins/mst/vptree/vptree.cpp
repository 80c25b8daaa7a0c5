// Kruskal's algorithm on next-nearest neighbours from a vantage-point tree (Gagolewski, Bartoszuk
// and Cena 2016, "Implementation details").
#include <cmath>
#include <genielab/plugin.hpp>
#include <string>
#include <vector>

#include "mst/vptree/kruskal.hpp"
#include "mst/vptree/nearest.hpp"
#include "mst/vptree/scan.hpp"
#include "mst/vptree/search.hpp"
#include "mst/vptree/tree.hpp"

namespace genielab::vptree {
namespace {

/// The share of their pairs that a few queries evaluate.
double unpruned_share(Space space, const Tree& tree) {
  constexpr std::uint64_t probes = 16;
  const Components singletons(tree);
  Search search(space, tree, singletons);
  const std::uint64_t count = space.count();
  std::vector<Request> requests;
  std::uint64_t pairs = 0;
  for (std::uint64_t query = 0; query < count; query += count / probes + 1) {
    requests.push_back({static_cast<Index>(query), infinity});
    pairs += count - 1 - query;
  }
  search.run(requests);
  return static_cast<double>(search.evaluations()) / static_cast<double>(pairs);
}

/// The share of the other objects that a few searches for neighbours meet.
double searched_share(Space space, const Tree& tree, std::size_t neighbours) {
  const Rank probes = std::min<Rank>(16, 1 + space.count() / 64);
  Nearest nearest(space, tree, neighbours);
  for (Rank query = 0; query < probes; ++query) {
    nearest.to(query);
  }
  return static_cast<double>(nearest.evaluations()) / probes / (space.count() - 1);
}

struct VpTree {
  static constexpr auto name = "vptree";
  static constexpr auto summary = "The paper's Kruskal variant on a vantage-point tree";
  static constexpr auto needs = GENIELAB_NEEDS_TRIANGLE_INEQUALITY;

  double scan_above = 0.5;

  void parameters(Parameters& declare) {
    declare("scan_above", scan_above,
            "scan each pair once if trial queries evaluate more than this share; 1 for never",
            {.minimum = 0, .maximum = 1});
  }

  void spanning_tree(Space space, Services services, std::span<Edge> edges) const {
    Tree tree(space, services, space.count());
    tree.forget_objects();
    const double share = unpruned_share(space, tree);
    if (share > scan_above) {
      services.log("trial queries evaluated " + std::to_string(std::lround(100 * share)) +
                   "% of their pairs in spite of the tree, so each pair is scanned once");
      Scan(space, services).run(edges);
    } else {
      Kruskal(space, services, tree).run(edges);
    }
  }

  void neighbours(Space space, Services services, const genielab_search& search) const {
    const Tree tree(space, services, search.targets);
    const Rank queries = space.count() - search.first_query;
    // All pairs are half as many as searches that prune nothing would meet.
    if (search.first_query == 0 && searched_share(space, tree, search.neighbours) > scan_above) {
      throw not_applicable("the tree prunes too little");
    }
    services.parallel_ranges(queries, 16, [&](Rank begin, Rank end, unsigned /*worker*/) {
      services.progress(static_cast<double>(begin) / queries);
      Nearest nearest(space, tree, search.neighbours);
      for (Rank i = begin; i < end; ++i) {
        // In the tree's order, a search finds in the cache what the one before it read.
        const Rank query = search.first_query == 0 ? tree.ranks()[i] : search.first_query + i;
        write_row(search, query, nearest.to(query));
      }
    });
  }
};

}  // namespace
}  // namespace genielab::vptree

GENIELAB_EXPORT(genielab::vptree::VpTree)
