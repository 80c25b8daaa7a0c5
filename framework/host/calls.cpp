#include "host/calls.hpp"

#include <fmt/format.h>

#include <genielab/plugin/disjoint_sets.hpp>

#include "host/crash_report.hpp"
#include "host/plugin_error.hpp"
#include "host/services.hpp"
#include "objects/errors.hpp"

namespace genielab::host {
namespace {

/// What the plugin needs and the space lacks; empty if nothing.
std::string_view unmet_need(const Plugin& plugin, genielab::Space space) {
  const std::uint32_t needs = plugin.kind == PluginKind::strategy
                                  ? plugin.calls<genielab_strategy>().needs
                                  : plugin.calls<genielab_method>().needs;
  if ((needs & GENIELAB_NEEDS_TRIANGLE_INEQUALITY) != 0 && !space.triangle_inequality()) {
    return "the triangle inequality";
  }
  if ((needs & GENIELAB_NEEDS_COORDINATES) != 0 && space.norm() == Norm::none) {
    return "coordinates";
  }
  if ((needs & GENIELAB_NEEDS_EUCLIDEAN_COORDINATES) != 0 && space.norm() != Norm::euclidean) {
    return "Euclidean coordinates";
  }
  constexpr std::uint32_t known = GENIELAB_NEEDS_TRIANGLE_INEQUALITY | GENIELAB_NEEDS_COORDINATES |
                                  GENIELAB_NEEDS_EUCLIDEAN_COORDINATES;
  return (needs & ~known) != 0 ? "a property from a newer genielab" : "";
}

void require_fit(const Plugin& plugin, const Space& space, std::string_view remedy) {
  const std::string_view need = unmet_need(plugin, space.view());
  if (!need.empty()) {
    throw NotApplicable(fmt::format("{} needs {}, which metric \"{}\" does not declare; {}",
                                    plugin.title(), need, space.metric().spec(), remedy));
  }
}

/// Runs a plugin's call. An error of the metric goes first, whatever the plugin made of it.
template <class Function, class... Results>
void invoke(const Configured& callee, Function function, const Space& space,
            const LentServices& services, const Job& job, Results... results) {
  try {
    const InsidePlugin inside(callee.plugin(), job.label);
    detail::call(function, &callee.raw(), &space.view().raw(), services.raw(), results...);
  } catch (const Error& error) {
    space.throw_if_failed();
    throw_plugin_error(callee.plugin(), error, space.objects(), space.rows());
  }
  space.throw_if_failed();
}

/// Checks that the edges join all objects, and puts the smaller rank first.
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

class CountingServices : public LentServices {
 public:
  CountingServices(const Plugin& plugin, const Space& space, const Job& job, std::uint64_t seed)
      : LentServices(plugin, job, seed,
                     [&space](std::uint64_t count) { space.count_evaluations(count); }) {}
};

/// One call of a strategy, with the extensions that only strategies get.
class StrategyCall : public CountingServices {
 public:
  StrategyCall(const Configured& strategy, const Space& space, const Registry& registry,
               const Job& job)
      : CountingServices(strategy.plugin(), space, job, 0),
        strategy_(strategy),
        space_(space),
        registry_(registry),
        job_(job),
        builder_(strategy.plugin().name) {
    if (has_flag(strategy.plugin(), GENIELAB_DELEGATES)) {
      offer(GENIELAB_DELEGATION, &delegation);
    }
    if (job.team != nullptr) {
      team_ = {sizeof team_, job.team->member, job.team->members, &merge_forests};
      offer(GENIELAB_TEAM, &team_);
    }
  }

  /// Returns the name of the strategy that did the work.
  std::string run(Edge* edges) {
    try {
      invoke(strategy_, strategy_.plugin().calls<genielab_strategy>().build, space_, *this, job_,
             edges);
    } catch (...) {
      std::rethrow_exception(inner_failure_ ? inner_failure_ : std::current_exception());
    }
    return builder_;
  }

 private:
  static StrategyCall& self(void* state) { return static_cast<StrategyCall&>(from(state)); }

  /// Null unless it fits. A delegate does not delegate again, so that there is no cycle.
  const Plugin* delegate(const char* name) const {
    const Plugin* plugin = registry_.find(PluginKind::strategy, name);
    const bool usable =
        plugin != nullptr && fits(*plugin, space_) && !has_flag(*plugin, GENIELAB_DELEGATES);
    return usable ? plugin : nullptr;
  }

  /// The host's own failure reaches the user as it is, not as the strategy passes it on.
  template <class Body>
  genielab_status serve(genielab_error* error, Body body) {
    return detail::guard(error, [&] {
      try {
        body();
      } catch (...) {
        inner_failure_ = std::current_exception();
        throw;
      }
    });
  }

  static std::int32_t delegate_fits(void* state, const char* name) {
    return self(state).delegate(name) != nullptr ? 1 : 0;
  }

  static genielab_status build_by_delegate(void* state, const char* name, Edge* edges,
                                           genielab_error* error) {
    StrategyCall& call = self(state);
    return call.serve(error, [&] {
      const Plugin* plugin = call.delegate(name);
      if (plugin == nullptr) {
        throw Failure(fmt::format("{} chose \"{}\", which is not loaded or does not fit",
                                  call.strategy_.plugin().title(), name));
      }
      call.builder_ =
          StrategyCall(Configured(*plugin), call.space_, call.registry_, call.job_).run(edges);
    });
  }

  static genielab_status merge_forests(void* state, Edge* edges, std::size_t* count,
                                       genielab_error* error) {
    StrategyCall& call = self(state);
    return call.serve(error, [&] {
      std::vector<Edge> forest(edges, edges + *count);
      call.job_.team->merge_forests(forest, call.space_.rows().size());
      *count = std::copy(forest.begin(), forest.end(), edges) - edges;
    });
  }

  static constexpr genielab_delegation delegation{sizeof(genielab_delegation), &delegate_fits,
                                                  &build_by_delegate};

  const Configured& strategy_;
  const Space& space_;
  const Registry& registry_;
  const Job& job_;
  genielab_team team_{};
  std::string builder_;
  std::exception_ptr inner_failure_;
};

}  // namespace

bool fits(const Plugin& plugin, const Space& space) {
  return unmet_need(plugin, space.view()).empty();
}

bool has_flag(const Plugin& strategy, std::uint32_t flag) {
  return (strategy.calls<genielab_strategy>().flags & flag) != 0;
}

BuiltTree call_strategy(const Configured& strategy, const Space& space, const Registry& registry,
                        const Job& job) {
  std::vector<std::string> fitting;
  for (const Plugin& plugin : registry.plugins()) {
    if (plugin.kind == PluginKind::strategy && fits(plugin, space)) {
      fitting.push_back(plugin.name);
    }
  }
  require_fit(strategy.plugin(), space, fmt::format("these fit: {}", fmt::join(fitting, ", ")));

  BuiltTree tree{std::vector<Edge>(space.rows().size() - 1), strategy.plugin().name};
  if (!tree.edges.empty()) {
    tree.strategy = StrategyCall(strategy, space, registry, job).run(tree.edges.data());
    check_spanning(strategy.plugin(), tree.edges);
  }
  return tree;
}

bool is_hierarchical(const Plugin& method) {
  return method.calls<genielab_method>().hierarchy != nullptr;
}

bool wants_file_order(const Configured& method) {
  const auto ask = method.plugin().calls<genielab_method>().wants_file_order;
  return ask != nullptr && ask(&method.raw()) != 0;
}

std::vector<Edge> call_hierarchy(const Configured& method, const Space& space, std::uint64_t seed,
                                 const Job& job) {
  const Plugin& plugin = method.plugin();
  require_fit(plugin, space, "Genie takes any metric");
  std::vector<Edge> merges(space.rows().size() - 1);
  if (!merges.empty()) {
    const CountingServices services(plugin, space, job, seed);
    invoke(method, plugin.calls<genielab_method>().hierarchy, space, services, job, merges.data());
    check_spanning(plugin, merges);
  }
  return merges;
}

std::vector<std::uint32_t> call_partition(const Configured& method, const Space& space,
                                          std::uint32_t clusters, std::uint64_t seed,
                                          const Job& job) {
  const Plugin& plugin = method.plugin();
  require_fit(plugin, space, "Genie takes any metric");
  std::vector<std::uint32_t> labels(space.rows().size());
  if (labels.size() > 1) {
    const CountingServices services(plugin, space, job, seed);
    invoke(method, plugin.calls<genielab_method>().partition, space, services, job, clusters,
           labels.data());
  }
  if (const auto highest = *std::max_element(labels.begin(), labels.end()); highest >= clusters) {
    throw Failure(fmt::format("{} returned the label {}; labels must be below k = {}",
                              plugin.title(), highest, clusters));
  }
  return labels;
}

}  // namespace genielab::host
