// The C++ face of plugin.h. Write a struct with a `name` and the members of one kind of plugin,
// then name it in GENIELAB_EXPORT. The headers below list each kind's members.
//
// Every kind may also have:
//   static constexpr auto summary = "one line";
//   static constexpr auto version = "1.0";
//   void parameters(genielab::Parameters& declare);
#pragma once

#if __cplusplus <= 201703L
#error "genielab needs C++20; compile with -std=c++20"
#endif

#include <genielab/plugin.h>

#include <array>
#include <genielab/in_memory_plugin.hpp>
#include <genielab/plugin/disjoint_sets.hpp>
#include <genielab/plugin/inequity.hpp>
#include <genielab/plugin/method.hpp>
#include <genielab/plugin/metric.hpp>
#include <genielab/plugin/random.hpp>
#include <genielab/plugin/strategy.hpp>
#include <genielab/plugin/tree_method.hpp>

namespace genielab::detail {

/// A member that cannot be called on a const plugin would be passed over in silence.
template <class Plugin>
constexpr void check_optional_members(const Plugin* plugin = nullptr) {
  static_assert(
      !requires { &Plugin::properties; } || requires { plugin->properties(); },
      "Declare it as: genielab::Properties properties() const");
  static_assert(
      !requires { &Plugin::track; } || requires { plugin->track(1); },
      "Declare it as: Tracker track(std::uint64_t count) const");
  static_assert(
      !requires { &Plugin::wants_file_order; } || requires { plugin->wants_file_order(); },
      "Declare it as: bool wants_file_order() const");
  static_assert(
      !requires { &Plugin::use_of_k; } || requires { plugin->use_of_k(); },
      "Declare it as: genielab::trees::UseOfK use_of_k() const");
  static_assert(
      !requires { &Plugin::parameters; } || HasParameters<Plugin>,
      "Declare it as: void parameters(genielab::Parameters& declare)");
}

// Functions with static variables are themselves static. Otherwise, without -fvisibility=hidden,
// the loader would give two libraries whose structs have the same name one descriptor.

template <class Plugin>
static genielab_plugin describe(const ParameterTable<Plugin>& table) {
  check_optional_members<Plugin>();
  genielab_plugin plugin{};
  plugin.size = sizeof plugin;
  plugin.name = Plugin::name;
  plugin.version = "1.0";
  plugin.summary = "";
  if constexpr (requires { Plugin::version; }) {
    plugin.version = Plugin::version;
  }
  if constexpr (requires { Plugin::summary; }) {
    plugin.summary = Plugin::summary;
  }
  plugin.parameters = table.pointers().data();
  plugin.parameter_count = table.pointers().size();

  if constexpr (StrategyPlugin<Plugin>) {
    describe_strategy<Plugin>(plugin);
  } else if constexpr (TreeMethodPlugin<Plugin>) {
    describe_tree_method<Plugin>(plugin);
  } else if constexpr (MethodPlugin<Plugin>) {
    describe_method<Plugin>(plugin);
  } else if constexpr (InequityPlugin<Plugin>) {
    describe_inequity<Plugin>(plugin);
  } else {
    static_assert(MetricPlugin<Plugin>,
                  "A plugin needs a const member: operator() on two of genielab::Vector, Sequence, "
                  "PointSet or Series (a metric), operator() on a Histogram (an index), "
                  "spanning_tree, hierarchy or partition.");
    describe_metric<Plugin>(plugin);
  }
  return plugin;
}

template <class Plugin>
static const genielab_plugin* descriptor() {
  static const ParameterTable<Plugin> table(Plugin{});
  static const genielab_plugin plugin = describe(table);
  return &plugin;
}

/// Null if a plugin's constructor throws.
template <class... Plugins>
static const genielab_library* library() noexcept {
  try {
    static const std::array plugins{descriptor<Plugins>()...};
    static const genielab_library library{sizeof(genielab_library), GENIELAB_ABI_MAJOR,
                                          GENIELAB_ABI_MINOR, plugins.data(), plugins.size()};
    return &library;
  } catch (...) {
    return nullptr;
  }
}

}  // namespace genielab::detail

namespace genielab {

/// For a program that registers a plugin itself. Each use starts from a copy of `plugin`, whose
/// members are the defaults of its parameters.
template <class Plugin>
static InMemoryPlugin in_memory(Plugin plugin) {
  struct Registered : detail::Prototype<Plugin> {
    explicit Registered(Plugin given) : original(std::move(given)) {}
    Plugin copy() const override { return original; }

    Plugin original;
    detail::ParameterTable<Plugin> table{original};
    genielab_plugin descriptor = detail::describe(table);
  };
  const auto registered = std::make_shared<const Registered>(std::move(plugin));
  return {&registered->descriptor, std::shared_ptr<const detail::Prototype<Plugin>>(registered)};
}

}  // namespace genielab

/// Exports one or more plugin structs. Once in a library, outside any namespace.
#define GENIELAB_EXPORT(...)                            \
  extern "C" const genielab_library* genielab_entry() { \
    return ::genielab::detail::library<__VA_ARGS__>();  \
  }
