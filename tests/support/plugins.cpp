#include "support/plugins.hpp"

#include <array>
#include <map>

#include "host/needs.hpp"

namespace genielab::test {

const host::Registry& registry() {
  static const host::Registry built(std::array{std::filesystem::path(GENIELAB_BUILT_PLUGINS)});
  return built;
}

host::Configured metric(std::string_view spec) {
  return registry().configure(host::PluginKind::metric, spec);
}

host::Configured inequity(std::string_view spec) {
  return registry().configure(host::PluginKind::inequity, spec);
}

host::Configured strategy(std::string_view spec) {
  return registry().configure(host::PluginKind::strategy, spec);
}

cluster::Method method(std::string_view spec) {
  return cluster::choose_method(registry(), host::parse_spec(spec));
}

std::vector<std::string> exact_strategies_for(const host::Space& space) {
  std::vector<std::string> names = registry().names(host::PluginKind::strategy);
  std::erase_if(names, [&](const std::string& name) {
    const host::Plugin& plugin = registry().get(host::PluginKind::strategy, name);
    return !host::fits(plugin, space.view().raw()) || host::approximates(plugin);
  });
  return names;
}

const host::Job& job(unsigned threads) {
  static std::map<unsigned, host::ThreadPool> pools;
  static std::map<unsigned, host::Job> jobs;
  const host::ThreadPool& pool = pools.try_emplace(threads, threads).first->second;
  return jobs.try_emplace(threads, host::Job{pool}).first->second;
}

}  // namespace genielab::test
