#include <genielab/plugin.hpp>

#include "trees/lumbermark/limbs.hpp"

namespace genielab::lumbermark {
namespace {

struct Lumbermark {
  static constexpr auto name = "lumbermark";
  static constexpr auto summary = "Cuts sizeable limbs off the mutual reachability tree";

  LeastMass least;

  void parameters(Parameters& declare) {
    declare("min_cluster_factor", least.factor, "the least cluster, as a share of the mean size",
            {0, 1});
    declare("min_cluster_size", least.size, "the least cluster, in objects", {.minimum = 1});
  }

  void partition(trees::Tree tree, Services services, std::uint32_t clusters,
                 std::span<std::uint32_t> labels) const {
    const std::vector<trees::Branch> branches = trees::branches(tree.edges(reachability(tree)));
    const trees::Splits limbs = chop(tree, branches, services, least, clusters);
    if (limbs.finest() < clusters && (least.size > 1 || least.factor > 0)) {
      services.log("too few limbs are large enough; lower min_cluster_size or min_cluster_factor");
    }
    std::copy(limbs.labels.begin(), limbs.labels.end(), labels.begin());
    trees::follow_first_copies(tree, labels);
  }
};

}  // namespace
}  // namespace genielab::lumbermark

GENIELAB_EXPORT(genielab::lumbermark::Lumbermark)
