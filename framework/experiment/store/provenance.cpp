#include "experiment/store/provenance.hpp"

#include <fmt/format.h>
#include <sys/utsname.h>

#include <array>
#include <ctime>

#include "host/installation.hpp"
#include "objects/machine.hpp"

namespace genielab::experiment {
namespace {

std::string system_name() {
  utsname names{};
  uname(&names);
  return fmt::format("{} {} {}", names.sysname, names.release, names.machine);
}

std::string date_now() {
  const std::time_t now = std::time(nullptr);
  std::tm parts{};
  std::array<char, 32> text{};
  std::strftime(text.data(), text.size(), "%FT%TZ", gmtime_r(&now, &parts));
  return text.data();
}

std::vector<Component> plugins_used(const Plan& plan, const Results& results) {
  const host::Registry& registry = plan.resources().registry;
  std::set<const host::Plugin*> used(plan.callable_plugins().begin(),
                                     plan.callable_plugins().end());
  for (const Source& source : plan.sources()) {
    used.insert(&source.metric().plugin());
  }
  for (const MethodSettings& method : plan.config().methods) {
    const std::vector<const host::Plugin*> plugins = method.plugins();
    used.insert(plugins.begin(), plugins.end());
  }
  for (const auto& [name, index] : plan.config().figure_indices) {
    used.insert(&index.plugin());
  }
  for (const auto& [cell, result] : results) {
    used.insert(registry.find(host::PluginKind::strategy, result.strategy));
  }
  std::vector<Component> components;
  for (const host::Plugin& plugin : registry.plugins()) {
    if (used.contains(&plugin)) {
      components.push_back({fmt::format("{} {}", host::name_of(plugin.kind), plugin.name),
                            plugin.version, plan.digest_of(plugin)});
    }
  }
  return components;
}

std::vector<Component> data_used(const Plan& plan) {
  std::set<std::string> seen;
  std::vector<Component> components;
  for (const Source& source : plan.sources()) {
    for (const LocatedFile& file : source.files()) {
      if (seen.insert(file.settings.path + file.sha256).second) {
        components.push_back({file.settings.path, "", file.sha256});
      }
    }
  }
  return components;
}

}  // namespace

Provenance provenance_of(const Plan& plan, const Results& results) {
  return {.program = {"genielab", std::string(host::version()), plan.program_digest()},
          .plugins = plugins_used(plan, results),
          .data = data_used(plan),
          .processor = objects::processor_model(),
          .system = system_name(),
          .threads = plan.resources().pool.threads(),
          .date = date_now()};
}

}  // namespace genielab::experiment
