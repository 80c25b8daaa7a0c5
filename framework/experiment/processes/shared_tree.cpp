#include "experiment/processes/shared_tree.hpp"

#include <fmt/format.h>

#include "host/installation.hpp"
#include "host/needs.hpp"
#include "io/sha256.hpp"
#include "objects/errors.hpp"
#include "objects/joined.hpp"

namespace genielab::experiment {
namespace {

std::string digest_of_objects(const objects::Objects& objects) {
  io::Sha256 digest;
  const auto add = [&](const auto& items) {
    digest.add(fmt::format("{},", items.size()));
    digest.add({reinterpret_cast<const char*>(items.data()), items.size() * sizeof items[0]});
  };
  digest.add(fmt::format("{},{},", objects::name_of(objects.kind), objects.dimension));
  std::visit(add, objects.numbers());
  add(objects.symbols);
  add(objects.offsets);
  for (const std::string& id : objects.ids) {
    add(id);
  }
  return digest.finish();
}

}  // namespace

void check_divisible(const cluster::Method& method, const host::Registry& registry) {
  if (!method.tree) {
    throw InputError("--mpi divides the work on a spanning tree; use a tree method, such as genie");
  }
  if (!host::has_flag(method.tree->strategy.plugin(), GENIELAB_SHARES_WORK)) {
    std::vector<std::string> sharing = registry.names(host::PluginKind::strategy);
    std::erase_if(sharing, [&](const std::string& name) {
      return !host::has_flag(registry.get(host::PluginKind::strategy, name), GENIELAB_SHARES_WORK);
    });
    throw InputError(fmt::format("--mpi: {} does not divide its work among processes; use --mst {}",
                                 method.tree->strategy.plugin().title(),
                                 objects::joined(sharing, " or ")));
  }
}

void require_same_tree(Processes& processes, const cluster::Problem& problem,
                       const cluster::Method& method, std::span<const std::size_t> counts) {
  const host::Configured& strategy = method.tree->strategy;
  const auto abridged = [](const std::string& digest) { return "SHA-256 " + digest.substr(0, 16); };
  std::map<std::string, std::string> facts{
      {"the data", abridged(digest_of_objects(problem.objects))},
      {"the program", abridged(io::sha256_of_file(host::program_path()))},
      {"--metric", problem.metric.spec()},
      {"--method", method.spec()},
      {"-k", objects::joined(counts, ",")},
      {"--seed", std::to_string(problem.seed)}};
  const bool delegates = host::has_flag(strategy.plugin(), GENIELAB_DELEGATES);
  for (const host::Plugin& plugin : problem.registry.plugins()) {
    if (&plugin == &problem.metric.plugin() || &plugin == &strategy.plugin() ||
        plugin.kind == host::PluginKind::tree_method ||
        (delegates && plugin.kind == host::PluginKind::strategy)) {
      facts["the library of " + plugin.title()] = abridged(io::sha256_of_file(plugin.file));
    }
  }
  processes.require_agreement(facts);
}

}  // namespace genielab::experiment
