// An MST strategy. It fills `tree` with the edges of the one tree that `lighter` makes minimal.
//
//   void spanning_tree(Space space, Services services, std::span<Edge> tree) const;  required
//   static constexpr auto needs = GENIELAB_NEEDS_TRIANGLE_INEQUALITY;
//   static constexpr auto flags = GENIELAB_SHARES_WORK;
#pragma once

#include <genielab/plugin.h>

#include <genielab/plugin/parameters.hpp>
#include <genielab/plugin/services.hpp>
#include <genielab/plugin/space.hpp>
#include <span>

namespace genielab::detail {

template <class Strategy>
concept StrategyPlugin = requires(const Strategy strategy, Space space, Services services,
                                  std::span<Edge> tree) {
  strategy.spanning_tree(space, services, tree);
};

template <class Strategy>
constexpr std::uint32_t flags_of() {
  if constexpr (requires { Strategy::flags; }) {
    return Strategy::flags;
  }
  return 0;
}

template <class Strategy>
genielab_status build_tree(const genielab_arguments* arguments, const genielab_space* space,
                           const genielab_services* services, Edge* edges, genielab_error* error) {
  return guard(error, [&] {
    configured<Strategy>(arguments).spanning_tree(Space(*space), Services(*services),
                                                  std::span(edges, space->count - 1));
  });
}

template <class Strategy>
static void describe_strategy(genielab_plugin& plugin) {
  static constexpr genielab_strategy calls{sizeof(genielab_strategy), needs_of<Strategy>(),
                                           flags_of<Strategy>(), &build_tree<Strategy>};
  plugin.kind = GENIELAB_STRATEGY;
  plugin.calls = &calls;
}

}  // namespace genielab::detail
