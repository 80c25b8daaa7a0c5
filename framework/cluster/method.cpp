#include "cluster/method.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "objects/errors.hpp"
#include "objects/nearest_name.hpp"

namespace genielab::cluster {
namespace {

using host::PluginKind;

constexpr std::string_view single_linkage = "single";

bool has_parameter(std::span<const host::Parameter> parameters, const std::string& key) {
  return std::any_of(parameters.begin(), parameters.end(),
                     [&](const host::Parameter& parameter) { return parameter.name == key; });
}

[[noreturn]] void refuse_setting(std::string_view method, std::string_view key) {
  throw InputError(fmt::format("method \"{}\" takes no \"{}\"; leave it out, or use \"{}\"", method,
                               key, default_method));
}

/// Removes its keys from checked arguments.
TreeSettings take_tree_settings(const host::Registry& registry, host::Arguments& arguments) {
  const auto take = [&]<class Type>(const char* key, const std::optional<Type>& fallback) {
    const auto given = arguments.extract(key);
    return given ? std::optional(std::get<Type>(given.mapped())) : fallback;
  };
  const std::string strategy = *take("mst", std::optional(std::string(default_strategy)));
  return {registry.configure(PluginKind::strategy, strategy),
          take("mutual_reachability", std::optional<std::int64_t>()),
          *take("outliers", std::optional(false))};
}

Method choose_tree_method(const host::Registry& registry, const host::Plugin& plugin,
                          host::Spec spec, const host::Arguments& settings) {
  const std::vector<host::Parameter> parameters = tree_parameters(plugin, spec.name);
  for (const auto& [key, value] : settings) {
    if (!spec.arguments.emplace(key, value).second) {
      throw InputError(fmt::format("\"{}\" is set twice; keep one", key));
    }
  }
  for (auto& [key, value] : spec.arguments) {
    if (!has_parameter(parameters, key) &&
        (settings.contains(key) || has_parameter(plugin.parameters, key))) {
      refuse_setting(spec.name, key);
    }
    const host::Parameter& parameter = objects::find_parameter(parameters, key, plugin.title());
    value = parameter.check(value);
    if (parameter.names_inequity) {
      value = registry.configure(PluginKind::inequity, std::get<std::string>(value)).spec();
    }
  }
  if (spec.name == single_linkage) {
    spec.arguments["threshold"] = 1.0;
  }
  TreeSettings tree = take_tree_settings(registry, spec.arguments);
  Method method{host::Configured(plugin, spec.arguments), std::move(tree)};
  for (const auto& [key, value] : method.plugin.arguments()) {
    if (plugin.parameter(key).names_inequity) {
      method.indices.emplace(
          key, registry.configure(PluginKind::inequity, std::get<std::string>(value)));
    }
  }
  return method;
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
      return "precomputed";
    case objects::Kind::opaque:
      break;
  }
  throw InputError("no built-in metric knows these objects; give a function that compares two");
}

std::uint32_t Method::use_of_k() const {
  if (!tree) {
    return is_hierarchical() ? GENIELAB_K_UNUSED : GENIELAB_K_REQUIRED;
  }
  const auto ask = plugin.plugin().calls<genielab_tree_method>().use_of_k;
  const std::uint32_t use = ask != nullptr ? ask(&plugin.raw()) : +GENIELAB_K_REQUIRED;
  const bool is_known =
      use == GENIELAB_K_UNUSED || (use == GENIELAB_K_OPTIONAL && !is_hierarchical());
  return is_known ? use : +GENIELAB_K_REQUIRED;
}

bool Method::is_hierarchical() const {
  return tree ? plugin.plugin().calls<genielab_tree_method>().hierarchy != nullptr
              : plugin.plugin().calls<genielab_method>().hierarchy != nullptr;
}

const host::Value* Method::tree_argument(const std::string& name) const {
  const auto found = plugin.arguments().find(name);
  return tree && found != plugin.arguments().end() ? &found->second : nullptr;
}

std::string Method::spec() const {
  host::Spec parts = plugin.changed();
  if (tree && tree->strategy.spec() != default_strategy) {
    parts.arguments["mst"] = tree->strategy.spec();
  }
  if (tree && tree->mutual_reachability) {
    parts.arguments["mutual_reachability"] = std::int64_t{*tree->mutual_reachability};
  }
  if (tree && tree->outliers) {
    parts.arguments["outliers"] = true;
  }
  return parts.text();
}

std::vector<host::Parameter> tree_parameters(const host::Plugin& plugin, std::string_view name) {
  std::vector<host::Parameter> parameters;
  if (name != single_linkage) {
    parameters = plugin.parameters;
  }
  parameters.push_back({"mst", "", std::string(default_strategy)});
  parameters.push_back({"mutual_reachability", "", std::int64_t{0}, 0, objects::object_limit});
  parameters.push_back({"outliers", "", false});
  return parameters;
}

std::vector<std::string> method_names(const host::Registry& registry) {
  std::vector<std::string> names{std::string(default_method), std::string(single_linkage)};
  for (const host::Plugin& plugin : registry.plugins()) {
    if (plugin.name != default_method && find_method(registry, plugin.name) == &plugin) {
      names.push_back(plugin.name);
    }
  }
  std::sort(names.begin() + 2, names.end());
  return names;
}

const host::Plugin* find_method(const host::Registry& registry, std::string_view name) {
  // The tree methods' names were free in 1.0, so a user's method that has one keeps it.
  if (const host::Plugin* plugin = registry.find(PluginKind::method, name)) {
    return plugin;
  }
  return registry.find(PluginKind::tree_method, name == single_linkage ? default_method : name);
}

Method choose_method(const host::Registry& registry, host::Spec spec,
                     const host::Arguments& settings) {
  const host::Plugin* plugin = find_method(registry, spec.name);
  if (plugin == nullptr) {
    if (spec.name == default_method || spec.name == single_linkage) {
      throw Failure("the plugin of Genie, tree-genie.so, is missing; install genielab again");
    }
    throw InputError(fmt::format("unknown method \"{}\"; {}", spec.name,
                                 objects::suggest_name(spec.name, method_names(registry))));
  }
  if (plugin->kind == PluginKind::tree_method) {
    return choose_tree_method(registry, *plugin, std::move(spec), settings);
  }
  if (!settings.empty()) {
    const std::string& key = settings.begin()->first;
    if (has_parameter(plugin->parameters, key)) {
      throw InputError(
          fmt::format(R"(method "{0}" has a "{1}" of its own; give it as `method={0}:{1}=...`)",
                      spec.name, key));
    }
    if (key == "outliers") {
      throw InputError(fmt::format(
          R"(method "{0}" takes no "outliers"; use `method=outliers:method={0}`)", spec.name));
    }
    refuse_setting(spec.name, key);
  }
  return {host::Configured(*plugin, spec.arguments)};
}

Method around(const host::Registry& registry, std::string_view name, const Method& method) {
  TreeSettings tree =
      method.tree ? *method.tree
                  : TreeSettings{registry.configure(PluginKind::strategy, default_strategy)};
  tree.outliers = false;
  const host::Plugin& plugin = registry.get(PluginKind::tree_method, name);
  return {host::Configured(plugin, {{"method", method.plugin.spec()}}), std::move(tree)};
}

}  // namespace genielab::cluster
