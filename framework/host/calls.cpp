#include "host/calls.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <genielab/plugin/disjoint_sets.hpp>

#include "host/lent_space.hpp"
#include "host/needs.hpp"
#include "host/services.hpp"
#include "objects/errors.hpp"
#include "objects/joined.hpp"

namespace genielab::host {
namespace {

/// What a strategy and its delegate have in common.
struct Commission {
  const Space& space;
  const genielab_space& view;
  const Registry& registry;
  const Job& job;
  /// Null for a tree.
  Searcher fallback = nullptr;
};

/// One call of a strategy, with the extensions that only strategies get.
class StrategyCall : public PluginCall {
 public:
  StrategyCall(const Configured& strategy, const Commission& commission)
      : PluginCall(strategy.plugin(), commission.job, 0),
        strategy_(strategy),
        commission_(commission),
        view_(strategy.plugin(), commission.view, commission.job),
        builder_(strategy.plugin().name) {
    work_on(commission.space);
    if (has_flag(strategy.plugin(), GENIELAB_DELEGATES)) {
      offer(GENIELAB_DELEGATION, &delegation);
    }
    if (job().team != nullptr && commission.fallback == nullptr) {
      team_ = {sizeof team_, job().team->member, job().team->members, &merge_forests};
      offer(GENIELAB_TEAM, &team_);
    }
  }

  /// Returns the name of the strategy that did the work.
  std::string build(Edge* edges) {
    run([&] { detail::call(calls().build, &strategy_.raw(), view_.table(), services(), edges); });
    return builder_;
  }

  void search(const genielab_search& search) {
    run([&] {
      if (!answers(search)) {
        commission_.fallback(genielab::Space(*view_.table()), search, job());
      }
    });
  }

 private:
  static StrategyCall& self(void* state) { return static_cast<StrategyCall&>(from(state)); }

  genielab_strategy calls() const { return strategy_.plugin().calls<genielab_strategy>(); }

  /// False if the strategy offers no search, or declines this one.
  bool answers(const genielab_search& search) const {
    if (calls().search == nullptr) {
      return false;
    }
    genielab_error error{};
    const auto status =
        calls().search(&strategy_.raw(), view_.table(), services(), &search, &error);
    if (status != GENIELAB_OK && status != GENIELAB_NOT_APPLICABLE) {
      throw Error(status, error);
    }
    return status == GENIELAB_OK;
  }

  /// Null unless it fits. A delegate does not delegate again, so that there is no cycle.
  const Plugin* find_delegate(const char* name) const {
    const Plugin* plugin = commission_.registry.find(PluginKind::strategy, name);
    const bool usable = plugin != nullptr && fits(*plugin, commission_.view) &&
                        !has_flag(*plugin, GENIELAB_DELEGATES) && !approximates(*plugin);
    return usable ? plugin : nullptr;
  }

  Configured delegate(const char* name) const {
    const Plugin* plugin = find_delegate(name);
    if (plugin == nullptr) {
      throw Failure(fmt::format("{} chose \"{}\", which is not loaded or does not fit",
                                strategy_.plugin().title(), name));
    }
    return Configured(*plugin);
  }

  static std::int32_t delegate_fits(void* state, const char* name) {
    return self(state).find_delegate(name) != nullptr ? 1 : 0;
  }

  static genielab_status build_by_delegate(void* state, const char* name, Edge* edges,
                                           genielab_error* error) {
    StrategyCall& call = self(state);
    return call.serve(error, [&] {
      call.builder_ = StrategyCall(call.delegate(name), call.commission_).build(edges);
    });
  }

  static genielab_status search_by_delegate(void* state, const char* name,
                                            const genielab_search* search, genielab_error* error) {
    StrategyCall& call = self(state);
    return call.serve(error, [&] {
      if (call.commission_.fallback == nullptr) {
        throw Failure(fmt::format("{} handed on a search, but was asked for a tree",
                                  call.strategy_.plugin().title()));
      }
      StrategyCall(call.delegate(name), call.commission_).search(*search);
    });
  }

  static genielab_status merge_forests(void* state, Edge* edges, std::size_t* count,
                                       genielab_error* error) {
    StrategyCall& call = self(state);
    return call.serve(error, [&] {
      std::vector<Edge> forest(edges, edges + *count);
      call.job().team->merge_forests(forest, call.view_.table()->count);
      *count = std::copy(forest.begin(), forest.end(), edges) - edges;
    });
  }

  static constexpr genielab_delegation delegation{sizeof(genielab_delegation), &delegate_fits,
                                                  &build_by_delegate, &search_by_delegate};

  const Configured& strategy_;
  const Commission& commission_;
  LentSpace view_;
  genielab_team team_{};
  std::string builder_;
};

void require_strategy_fits(const Configured& strategy, const Commission& commission) {
  std::vector<std::string> fitting;
  for (const Plugin& plugin : commission.registry.plugins()) {
    if (plugin.kind == PluginKind::strategy && fits(plugin, commission.view) &&
        !approximates(plugin)) {
      fitting.push_back(plugin.name);
    }
  }
  require_fit(strategy.plugin(), commission.space, commission.view,
              fmt::format("these fit: {}", objects::joined(fitting, ", ")));
}

void check_neighbours(const Plugin& strategy, const genielab_search& search, std::size_t count,
                      const Job& job) {
  const std::size_t width = search.neighbours;
  job.for_ranges(count - search.first_query, 1 << 14, [&](std::size_t begin, std::size_t end) {
    for (std::size_t row = begin; row < end; ++row) {
      Edge before{0, 0, -1};
      for (std::size_t entry = row * width; entry < (row + 1) * width; ++entry) {
        const Edge found{0, search.ranks[entry], search.distances[entry] += 0.0};
        if (found.to >= search.targets || found.to == search.first_query + row ||
            !(found.distance >= 0) || !lighter(before, found)) {
          throw Failure(fmt::format(
              "{} returned the invalid neighbour {} at {}; neighbours are other objects, ordered "
              "by distance and then rank",
              strategy.title(), found.to, found.distance));
        }
        before = found;
      }
    }
  });
}

template <class Function, class... Results>
void call_method(const Configured& method, Function function, const Space& space,
                 std::uint64_t seed, const Job& job, Results... results) {
  const genielab_space& view = space.view().raw();
  require_fit(method.plugin(), space, view, "Genie takes any metric");
  if (view.count > 1) {
    const LentSpace lent(method.plugin(), view, job);
    PluginCall call(method.plugin(), job, seed);
    call.work_on(space);
    call.run(
        [&] { detail::call(function, &method.raw(), lent.table(), call.services(), results...); });
  }
}

}  // namespace

BuiltTree call_strategy(const Configured& strategy, const Space& space, const Registry& registry,
                        const Job& job, const genielab_space* wrapper) {
  const Commission commission{space, wrapper != nullptr ? *wrapper : space.view().raw(), registry,
                              job};
  require_strategy_fits(strategy, commission);
  BuiltTree tree{std::vector<Edge>(space.rows().size() - 1), strategy.plugin().name};
  if (!tree.edges.empty()) {
    tree.strategy = StrategyCall(strategy, commission).build(tree.edges.data());
    check_spanning(strategy.plugin(), tree.edges);
  }
  return tree;
}

void call_search(const Configured& strategy, const Space& space, const Registry& registry,
                 const Job& job, const genielab_search& search, Searcher fallback) {
  const Commission commission{space, space.view().raw(), registry, job, fallback};
  require_strategy_fits(strategy, commission);
  if (search.neighbours > 0) {
    StrategyCall(strategy, commission).search(search);
    check_neighbours(strategy.plugin(), search, space.rows().size(), job);
  }
}

bool wants_file_order(const Configured& method) {
  const auto ask = method.plugin().calls<genielab_method>().wants_file_order;
  return ask != nullptr && ask(&method.raw()) != 0;
}

std::vector<Edge> call_hierarchy(const Configured& method, const Space& space, std::uint64_t seed,
                                 const Job& job) {
  std::vector<Edge> merges(space.rows().size() - 1);
  call_method(method, method.plugin().calls<genielab_method>().hierarchy, space, seed, job,
              merges.data());
  check_spanning(method.plugin(), merges);
  return merges;
}

std::vector<std::uint32_t> call_partition(const Configured& method, const Space& space,
                                          std::uint32_t clusters, std::uint64_t seed,
                                          const Job& job) {
  std::vector<std::uint32_t> labels(space.rows().size());
  call_method(method, method.plugin().calls<genielab_method>().partition, space, seed, job,
              clusters, labels.data());
  if (const auto highest = *std::max_element(labels.begin(), labels.end()); highest >= clusters) {
    throw Failure(fmt::format("{} returned the label {}; labels must be below k = {}",
                              method.plugin().title(), highest, clusters));
  }
  return labels;
}

void check_spanning(const Plugin& plugin, std::span<Edge> edges) {
  const std::size_t count = edges.size() + 1;
  for (Edge& edge : edges) {
    // Adding zero turns -0 into +0, so that equal distances have equal bits.
    edge = make_edge(edge.from, edge.to, edge.distance + 0.0);
    if (edge.to >= count || !(edge.distance >= 0)) {
      throw Failure(fmt::format("{} returned the invalid edge ({}, {}, {}) for {} objects",
                                plugin.title(), edge.from, edge.to, edge.distance, count));
    }
  }
  DisjointSets sets(count);
  for (std::size_t i = 0; i < edges.size(); ++i) {
    sets.prefetch_ahead(edges, i);
    if (!sets.unite(edges[i].from, edges[i].to)) {
      throw Failure(
          fmt::format("{} returned edges that do not span the objects: edge {} closes a cycle",
                      plugin.title(), i));
    }
  }
}

}  // namespace genielab::host
