#include "experiment/config/method_settings.hpp"

#include <fmt/format.h>

#include "experiment/config/choice.hpp"
#include "experiment/config/dataset_settings.hpp"
#include "host/needs.hpp"
#include "objects/joined.hpp"

namespace genielab::experiment {
namespace {

/// The keys of a sweep are gone from a resolved entry, but may be what a mistyped key meant.
/// host/descriptor.cpp keeps these from being the names of parameters.
std::vector<std::string> method_keys() {
  return {"name", "label", "k", "threads", "sweep", "paired", "exclude"};
}

/// An index or a strategy may be written in any form of a choice.
cluster::Method read_tree_method(const Node& entry, const host::Plugin& plugin,
                                 const host::Registry& registry) {
  const std::string& name = entry.at("name").text();
  const std::vector<host::Parameter> parameters = cluster::tree_parameters(plugin, name);
  Node flat = entry;
  for (const host::Parameter& parameter : parameters) {
    const Node* given = entry.find(parameter.name);
    if (given != nullptr && (parameter.names_inequity || parameter.name == "mst")) {
      const auto kind =
          parameter.names_inequity ? host::PluginKind::inequity : host::PluginKind::strategy;
      flat.set(parameter.name,
               Node(read_plugin(*given, kind, registry).spec()).placed_like(*given));
    }
  }
  const host::Spec spec{name, read_arguments(flat, parameters, method_keys())};
  return entry.blame([&] { return cluster::choose_method(registry, spec); });
}

cluster::Method read_method(const Node& entry, const host::Registry& registry) {
  if (entry.find("name") == nullptr) {
    entry.allow_keys(method_keys());
  }
  const Node choice = as_choice(entry);
  const Node& name = choice.at("name");
  name.choice("method", cluster::method_names(registry));
  const host::Plugin& plugin = *name.blame([&] {
    const host::Plugin* found = cluster::find_method(registry, name.text());
    return found != nullptr ? found : &registry.get(host::PluginKind::tree_method, name.text());
  });
  if (plugin.kind == host::PluginKind::tree_method) {
    return read_tree_method(choice, plugin, registry);
  }
  return {host::Configured(plugin, read_arguments(choice, plugin.parameters, method_keys()))};
}

/// Calls visit(key, value or plugin) for each setting of a tree method, its own first.
template <class Visit>
void for_each_tree_setting(const cluster::Method& method, Visit visit) {
  for (const host::Parameter& parameter : method.plugin.plugin().parameters) {
    if (parameter.names_inequity) {
      visit(parameter.name, method.indices.at(parameter.name));
    } else {
      visit(parameter.name, method.plugin.arguments().at(parameter.name));
    }
  }
  visit("mst", method.tree->strategy);
  if (method.tree->mutual_reachability) {
    visit("mutual_reachability", host::Value(std::int64_t{*method.tree->mutual_reachability}));
  }
  if (method.tree->outliers) {
    visit("outliers", host::Value(true));
  }
}

Node setting_node(const host::Value& value) { return node_of(value); }
Node setting_node(const host::Configured& plugin) { return write_choice(plugin); }
std::string setting_text(const host::Value& value) { return objects::plain_text(value); }
std::string setting_text(const host::Configured& plugin) { return plugin.spec(); }

}  // namespace

Node MethodSettings::recipe() const {
  if (!method.tree) {
    return write_choice(method.plugin);
  }
  Node choice = Node::Members{{"name", method.plugin.plugin().name}};
  for_each_tree_setting(method, [&](std::string_view key, const auto& setting) {
    choice.set(key, setting_node(setting));
  });
  return choice;
}

std::vector<const host::Plugin*> MethodSettings::plugins() const {
  std::vector<const host::Plugin*> all{&method.plugin.plugin()};
  for (const auto& [key, index] : method.indices) {
    all.push_back(&index.plugin());
  }
  if (method.tree) {
    all.push_back(&method.tree->strategy.plugin());
  }
  return all;
}

std::string MethodSettings::description() const {
  std::string text = method.plugin.spec();
  if (method.tree) {
    std::vector<std::string> settings;
    for_each_tree_setting(method, [&](std::string_view key, const auto& setting) {
      if (const std::string value = setting_text(setting); !value.empty()) {
        settings.push_back(fmt::format("{} {}", key, value));
      }
    });
    text = fmt::format("{}: {}", method.plugin.plugin().name, objects::joined(settings, ", "));
    text += host::approximates(method.tree->strategy.plugin()) ? " (not exact)" : "";
  }
  if (clusters) {
    text += *clusters == cluster::auto_k ? "; k auto" : fmt::format("; k {}", *clusters);
  }
  if (threads) {
    text += fmt::format("; threads {}", *threads);
  }
  return text;
}

MethodSettings read_method_settings(const Node& entry, const host::Registry& registry) {
  MethodSettings settings{entry, read_method(entry, registry), read_cluster_count(entry)};
  if (settings.clusters.value_or(cluster::auto_k) != cluster::auto_k) {
    entry.at("k").blame([&] { cluster::check_takes_k(settings.method); });
  }
  if (const Node* threads = entry.find("threads")) {
    settings.threads = threads->integer(1, host::ThreadPool::thread_limit);
  }
  return settings;
}

}  // namespace genielab::experiment
