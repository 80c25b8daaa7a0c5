// An MST strategy. It fills `tree` with the edges of the one tree that `lighter` makes minimal.
//
//   void spanning_tree(Space space, Services services, std::span<Edge> tree) const;  required
//   void neighbours(Space space, Services services, const genielab_search& search) const;
//   static constexpr auto needs = GENIELAB_NEEDS_TRIANGLE_INEQUALITY;
//   static constexpr auto flags = GENIELAB_SHARES_WORK;
#pragma once

#include <genielab/plugin/parameters.hpp>
#include <genielab/plugin/services.hpp>
#include <genielab/plugin/space.hpp>
#include <vector>

namespace genielab::strategies {

/// The other strategies, for one with GENIELAB_DELEGATES.
class Delegates {
 public:
  explicit Delegates(Services services)
      : calls_(services.extension<genielab_delegation>(GENIELAB_DELEGATION, 1)),
        host_(services.raw().state) {}

  /// Whether it is loaded and the space has all that it needs. The other calls require that.
  bool fits(const char* strategy) const {
    return calls_ != nullptr && calls_->fits(host_, strategy) != 0;
  }

  void spanning_tree(const char* strategy, std::span<Edge> tree) const {
    detail::call(calls_->build, host_, strategy, tree.data());
  }

  void neighbours(const char* strategy, const genielab_search& search) const {
    detail::call(calls_->search, host_, strategy, &search);
  }

 private:
  const genielab_delegation* calls_;
  void* host_;
};

/// The processes that build the tree, for a strategy with GENIELAB_SHARES_WORK. Often just this
/// one.
class Team {
 public:
  Team(Space space, Services services)
      : calls_(services.extension<genielab_team>(GENIELAB_TEAM, 1)),
        host_(services.raw().state),
        objects_(space.count()) {}

  std::uint32_t member() const { return calls_ != nullptr ? calls_->member : 0; }
  std::uint32_t members() const { return calls_ != nullptr ? calls_->members : 1; }

  /// Replaces a forest with the minimum spanning forest of all members' edges, both in edge order.
  void merge_forests(std::vector<Edge>& forest) const {
    if (calls_ != nullptr) {
      std::size_t size = forest.size();
      forest.resize(objects_ - 1);
      detail::call(calls_->merge_forests, host_, forest.data(), &size);
      forest.resize(size);
    }
  }

 private:
  const genielab_team* calls_;
  void* host_;
  Rank objects_;
};

}  // namespace genielab::strategies

namespace genielab::detail {

template <class Strategy>
concept StrategyPlugin = requires(const Strategy strategy, Space space, Services services,
                                  std::span<Edge> tree) {
  strategy.spanning_tree(space, services, tree);
};

template <class Strategy>
concept FindsNeighbours = requires(const Strategy strategy, Space space, Services services,
                                   const genielab_search& search) {
  strategy.neighbours(space, services, search);
};

template <class Strategy>
genielab_status build_tree(const genielab_arguments* arguments, const genielab_space* space,
                           const genielab_services* services, Edge* edges, genielab_error* error) {
  return guard(error, [&] {
    configured<Strategy>(arguments).spanning_tree(Space(*space), Services(*services),
                                                  std::span(edges, space->count - 1));
  });
}

template <class Strategy>
genielab_status search_neighbours(const genielab_arguments* arguments, const genielab_space* space,
                                  const genielab_services* services, const genielab_search* search,
                                  genielab_error* error) {
  return guard(error, [&] {
    configured<Strategy>(arguments).neighbours(Space(*space), Services(*services), *search);
  });
}

template <class Strategy>
constexpr genielab_strategy strategy_calls() {
  genielab_strategy calls{sizeof(genielab_strategy), needs_of<Strategy>(), flags_of<Strategy>(),
                          &build_tree<Strategy>, nullptr};
  if constexpr (FindsNeighbours<Strategy>) {
    calls.search = &search_neighbours<Strategy>;
  }
  return calls;
}

template <class Strategy>
static void describe_strategy(genielab_plugin& plugin) {
  static constexpr genielab_strategy calls = strategy_calls<Strategy>();
  plugin.kind = GENIELAB_STRATEGY;
  plugin.calls = &calls;
}

}  // namespace genielab::detail
