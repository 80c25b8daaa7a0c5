// Hands the work to the exact strategy that should be quickest. All give the same result.
#include <genielab/plugin.hpp>

#include "mst/auto/choice.hpp"

namespace genielab::automatic {
namespace {

struct Auto {
  static constexpr auto name = "auto";
  static constexpr auto summary = "Picks the quickest strategy for the space";
  static constexpr auto flags = GENIELAB_DELEGATES | GENIELAB_SHARES_WORK | GENIELAB_TAKES_CORES;

  void spanning_tree(Space space, Services services, std::span<Edge> tree) const {
    const strategies::Delegates delegates(services);
    const Work work = Work::of_tree(space, strategies::Team(space, services).members());
    delegates.spanning_tree(choose(space, delegates, work), tree);
  }

  void neighbours(Space space, Services services, const genielab_search& search) const {
    const strategies::Delegates delegates(services);
    delegates.neighbours(choose(space, delegates, Work::of_search(space, search)), search);
  }
};

}  // namespace
}  // namespace genielab::automatic

GENIELAB_EXPORT(genielab::automatic::Auto)
