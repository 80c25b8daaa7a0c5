#include "support/plugins.hpp"

#include <array>
#include <map>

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

const host::Job& job(unsigned threads) {
  static std::map<unsigned, host::ThreadPool> pools;
  static std::map<unsigned, host::Job> jobs;
  const host::ThreadPool& pool = pools.try_emplace(threads, threads).first->second;
  return jobs.try_emplace(threads, host::Job{pool}).first->second;
}

}  // namespace genielab::test
