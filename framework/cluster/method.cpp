#include "cluster/method.hpp"

#include <fmt/core.h>

#include <array>

#include "host/calls.hpp"
#include "objects/errors.hpp"
#include "objects/nearest_name.hpp"

namespace genielab::cluster {
namespace {

using host::PluginKind;

double checked_threshold(const host::Value& value) {
  const host::Parameter parameter{"threshold", "", default_threshold, 0, 1};
  return std::get<double>(parameter.check(value));
}

template <class Setting>
void set_once(std::optional<Setting>& option, std::string_view name, Setting setting) {
  if (option) {
    throw InputError(fmt::format("\"{}\" is set twice; keep one", name));
  }
  option = std::move(setting);
}

void take_argument(const host::Registry& registry, const std::string& key, const host::Value& value,
                   GenieOptions& options) {
  const auto configure = [&](PluginKind kind) {
    const host::Parameter parameter{key, "", std::string()};
    return registry.configure(kind, std::get<std::string>(parameter.check(value)));
  };
  if (key == "threshold") {
    set_once(options.threshold, key, checked_threshold(value));
  } else if (key == "inequity") {
    set_once(options.inequity, key, configure(PluginKind::inequity));
  } else if (key == "mst") {
    set_once(options.strategy, key, configure(PluginKind::strategy));
  } else {
    const std::array<std::string, 3> keys{"threshold", "inequity", "mst"};
    throw InputError(
        fmt::format("Genie has no parameter \"{}\"; {}", key, objects::suggest_name(key, keys)));
  }
}

void refuse_option(bool given, std::string_view method, std::string_view option) {
  if (given) {
    throw InputError(fmt::format("method \"{}\" takes no \"{}\"; leave it out, or use \"genie\"",
                                 method, option));
  }
}

}  // namespace

std::string_view default_metric(objects::Kind kind) {
  switch (kind) {
    case objects::Kind::vectors:
      return "euclidean";
    case objects::Kind::sequences:
      return "levenshtein";
    case objects::Kind::point_sets:
      return "hausdorff";
    case objects::Kind::series:
      return "dtw";
    case objects::Kind::matrix:
      break;
  }
  return "precomputed";
}

std::vector<std::string> method_names(const host::Registry& registry) {
  std::vector<std::string> names = registry.names(PluginKind::method);
  names.insert(names.begin(), {"genie", "single"});
  return names;
}

Method choose_method(const host::Registry& registry, const host::Spec& spec, GenieOptions options) {
  const bool on_a_tree = spec.name == "genie" || spec.name == "single";
  const host::Plugin* plugin = registry.find(PluginKind::method, spec.name);
  if (on_a_tree) {
    for (const auto& [key, value] : spec.arguments) {
      take_argument(registry, key, value, options);
    }
  } else if (plugin == nullptr) {
    throw InputError(fmt::format("unknown method \"{}\"; {}", spec.name,
                                 objects::suggest_name(spec.name, method_names(registry))));
  }
  if (spec.name != "genie") {
    refuse_option(options.threshold.has_value(), spec.name, "threshold");
    refuse_option(options.inequity.has_value(), spec.name, "inequity");
    options.threshold = 1;
  }
  if (!on_a_tree) {
    refuse_option(options.strategy.has_value(), spec.name, "mst");
    return host::Configured(*plugin, spec.arguments);
  }
  return Genie{checked_threshold(options.threshold.value_or(default_threshold)),
               options.inequity ? *options.inequity
                                : registry.configure(PluginKind::inequity, default_inequity),
               options.strategy ? *options.strategy
                                : registry.configure(PluginKind::strategy, default_strategy)};
}

bool is_hierarchical(const Method& method) {
  const auto* plugin = std::get_if<host::Configured>(&method);
  return plugin == nullptr || host::is_hierarchical(plugin->plugin());
}

}  // namespace genielab::cluster
