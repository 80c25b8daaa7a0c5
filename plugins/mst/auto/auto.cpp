// Hands the work to the exact strategy that should be quickest. All give the same result.
#include <genielab/plugin.hpp>

#include "mst/auto/choice.hpp"
#include "mst/auto/forecast.hpp"

namespace genielab::automatic {
namespace {

struct Auto {
  static constexpr auto name = "auto";
  static constexpr auto summary = "Picks the quickest strategy for the space";
  static constexpr auto flags = GENIELAB_DELEGATES | GENIELAB_SHARES_WORK | GENIELAB_TAKES_CORES;

  void spanning_tree(Space space, Services services, std::span<Edge> tree) const {
    const strategies::Delegates delegates(services);
    const strategies::Team team(space, services);
    const Work work = Work::of_tree(space, team.members());
    const Choice choice = choose(space, delegates, work);
    if (team.member() == 0) {
      warn_if_long("tree", space, services, work.pairs * choice.share);
    }
    delegates.spanning_tree(choice.strategy, tree);
  }

  void neighbours(Space space, Services services, const genielab_search& search) const {
    const strategies::Delegates delegates(services);
    const Work work = Work::of_search(space, search);
    const Choice choice = choose(space, delegates, work);
    if (search.first_query == 0) {
      warn_if_long("neighbours", space, services, work.pairs * choice.share);
    }
    delegates.neighbours(choice.strategy, search);
  }
};

}  // namespace
}  // namespace genielab::automatic

GENIELAB_EXPORT(genielab::automatic::Auto)
