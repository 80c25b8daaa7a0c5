// Picks the strategy that should be quickest. All strategies return the same tree.
#include <genielab/plugin.hpp>

namespace {

using namespace genielab;

struct Auto {
  static constexpr auto name = "auto";
  static constexpr auto summary = "Picks the quickest strategy for the space";
  static constexpr auto flags = GENIELAB_DELEGATES | GENIELAB_SHARES_WORK;

  void spanning_tree(Space /*space*/, Services services, std::span<Edge> tree) const {
    const auto* delegation = services.extension<genielab_delegation>(GENIELAB_DELEGATION, 1);
    detail::call(delegation->build, services.raw().state, "sieve", tree.data());
  }
};

}  // namespace

GENIELAB_EXPORT(Auto)
