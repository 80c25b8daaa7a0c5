#include "experiment/config/method_settings.hpp"

#include <fmt/core.h>

#include "experiment/config/choice.hpp"
#include "experiment/config/dataset_settings.hpp"

namespace genielab::experiment {
namespace {

/// The keys of a sweep are gone from a resolved entry, but may be what a mistyped key meant.
/// host/descriptor.cpp keeps these from being the names of parameters.
std::vector<std::string> method_keys() {
  return {"name", "label", "k", "threads", "sweep", "paired", "exclude"};
}

cluster::Method read_genie(const Node& entry, const host::Registry& registry) {
  host::Spec spec{entry.at("name").text()};
  std::vector<std::string> keys = method_keys();
  keys.emplace_back("mst");
  if (spec.name == "genie") {
    keys.insert(keys.end(), {"threshold", "inequity"});
  }
  entry.allow_keys(keys);
  cluster::GenieOptions options;
  if (const Node* inequity = entry.find("inequity")) {
    options.inequity = read_plugin(*inequity, host::PluginKind::inequity, registry);
  }
  if (const Node* strategy = entry.find("mst")) {
    options.strategy = read_plugin(*strategy, host::PluginKind::strategy, registry);
  }
  const Node* threshold = entry.find("threshold");
  if (threshold != nullptr) {
    spec.arguments["threshold"] = threshold->scalar();
  }
  return (threshold != nullptr ? *threshold : entry).blame([&] {
    return cluster::choose_method(registry, spec, options);
  });
}

cluster::Method read_method(const Node& entry, const host::Registry& registry) {
  if (entry.find("name") == nullptr) {
    entry.allow_keys(method_keys());
  }
  const Node choice = as_choice(entry);
  const Node& name = choice.at("name");
  name.choice("method", cluster::method_names(registry));
  const host::Plugin* plugin = registry.find(host::PluginKind::method, name.text());
  if (plugin == nullptr) {
    return read_genie(choice, registry);
  }
  return host::Configured(*plugin, read_arguments(choice, plugin->parameters, method_keys()));
}

}  // namespace

Node MethodSettings::recipe() const {
  if (const auto* genie = std::get_if<cluster::Genie>(&method)) {
    return Node::Members{{"name", "genie"},
                         {"threshold", genie->threshold},
                         {"inequity", write_choice(genie->inequity)},
                         {"mst", write_choice(genie->strategy)}};
  }
  return write_choice(std::get<host::Configured>(method));
}

std::vector<const host::Plugin*> MethodSettings::plugins() const {
  if (const auto* genie = std::get_if<cluster::Genie>(&method)) {
    return {&genie->inequity.plugin(), &genie->strategy.plugin()};
  }
  return {&std::get<host::Configured>(method).plugin()};
}

std::string MethodSettings::description() const {
  const auto* genie = std::get_if<cluster::Genie>(&method);
  std::string text = genie != nullptr
                         ? fmt::format("genie: threshold {}, inequity {}, mst {}", genie->threshold,
                                       genie->inequity.spec(), genie->strategy.spec())
                         : std::get<host::Configured>(method).spec();
  if (clusters) {
    text += fmt::format("; k {}", *clusters);
  }
  if (threads) {
    text += fmt::format("; threads {}", *threads);
  }
  return text;
}

MethodSettings read_method_settings(const Node& entry, const host::Registry& registry) {
  MethodSettings settings{entry, read_method(entry, registry), read_cluster_count(entry)};
  if (const Node* threads = entry.find("threads")) {
    settings.threads = threads->integer(1, host::ThreadPool::thread_limit);
  }
  return settings;
}

}  // namespace genielab::experiment
