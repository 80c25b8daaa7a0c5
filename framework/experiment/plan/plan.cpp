#include "experiment/plan/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <exception>

#include "experiment/json/json.hpp"
#include "host/needs.hpp"
#include "io/sha256.hpp"

namespace genielab::experiment {
namespace {

/// Equal for entries that give the same objects, labels and metric.
std::string sharing_key(const DatasetSettings& settings) {
  Node key = settings.recipe();
  for (const char* files : {"file", "labels"}) {
    if (const Node* given = settings.entry.find(files)) {
      key.set(files, *given);
    }
  }
  return to_json(key);
}

void check_clusters_of(const Node& entry, const Source& source) {
  if (const std::size_t clusters = read_cluster_count(entry).value_or(cluster::auto_k);
      clusters != cluster::auto_k) {
    entry.at("k").blame(
        [&] { cluster::check_cluster_count(static_cast<std::int64_t>(clusters), source.count()); });
  }
}

}  // namespace

Plan::Plan(Config config, const Folders& folders, Resources resources)
    : config_(std::move(config)), resources_(std::move(resources)) {
  gather_sources(folders);
  complete_rows();
  digest_code();
}

void Plan::gather_sources(const Folders& folders) {
  std::map<std::string, std::size_t> known;
  for (const DatasetSettings& settings : config_.datasets) {
    const auto [entry, is_new] = known.emplace(sharing_key(settings), sources_.size());
    if (is_new) {
      sources_.emplace_back(settings, folders, resources_);
    }
    source_indices_.push_back(entry->second);
  }
  // The first fault in the config's order is the one to report, whichever thread finds one first.
  std::vector<std::exception_ptr> faults(sources_.size());
  const std::uint64_t room = resources_.memory_budget / 4 / sources_.size();
  resources_.pool.for_each(sources_.size(), [&](std::size_t index, unsigned /*worker*/) {
    try {
      sources_[index].inspect(resources_, room);
    } catch (const InputError&) {
      faults[index] = std::current_exception();
    }
  });
  for (const std::exception_ptr& fault : faults) {
    if (fault) {
      std::rethrow_exception(fault);
    }
  }
}

void Plan::complete_rows() {
  for (std::size_t index = 0; index < config_.datasets.size(); ++index) {
    const DatasetSettings& settings = config_.datasets[index];
    const Source& objects = source({index});
    Row& row = config_.layout.rows[index];
    row.metric = objects.metric().spec();
    row.objects = objects.count();
    const bool is_given = settings.clusters.value_or(cluster::auto_k) != cluster::auto_k;
    row.clusters = is_given ? *settings.clusters : objects.labelled_clusters();
    check_clusters_of(settings.entry, objects);
    if (objects.labelled_clusters() == 0 && settings.clusters) {
      resources_.log(
          fmt::format("warning: data set \"{}\" has no \"labels\" to score against; `genielab "
                      "cluster` prints the clusters themselves",
                      row.name));
    }
    for (std::size_t column = 0; column < config_.methods.size(); ++column) {
      if (config_.layout.excluded[index][column]) {
        continue;
      }
      check_clusters_of(config_.methods[column].entry, objects);
      if (row.clusters == 0 && !clusters({index, column})) {
        settings.entry.refuse(R"(needs "labels", or "k" to say how many clusters to find)");
      }
    }
  }
}

void Plan::digest_code() {
  program_digest_ = io::sha256_of_file(resources_.program);
  const auto digest = [&](const host::Plugin& plugin) {
    std::string& known = library_digests_[plugin.file];
    if (known.empty()) {
      known = io::sha256_of_file(plugin.file);
    }
    return known;
  };
  const std::vector<Cell> all = cells();
  const bool any_calls = std::any_of(all.begin(), all.end(),
                                     [&](const Cell& cell) { return calls_other_methods(cell); });
  for (const host::Plugin& plugin : resources_.registry.plugins()) {
    if (plugin.kind == host::PluginKind::strategy) {
      digest(plugin);
    } else if (any_calls && plugin.kind != host::PluginKind::metric) {
      digest(*callable_.emplace_back(&plugin));
    }
  }
  for (const auto& [name, index] : config_.figure_indices) {
    digest(index.plugin());
  }
  for (const Source& objects : sources_) {
    Node::List parts{objects.settings().recipe(), objects::name_of(objects.kind()), objects.count(),
                     objects.values(), digest(objects.metric().plugin())};
    for (const LocatedFile& file : objects.files()) {
      parts.emplace_back(file.sha256);
    }
    source_digests_.push_back(io::sha256_of(to_json(parts)));
  }
  for (const MethodSettings& settings : config_.methods) {
    Node::List parts{settings.recipe()};
    for (const host::Plugin* plugin : settings.plugins()) {
      parts.emplace_back(digest(*plugin));
    }
    method_digests_.push_back(io::sha256_of(to_json(parts)));
  }
}

std::vector<Cell> Plan::cells() const {
  std::vector<Cell> cells;
  for (std::size_t row = 0; row < layout().rows.size(); ++row) {
    for (std::size_t column = 0; column < layout().columns.size(); ++column) {
      const std::size_t seeds = layout().excluded[row][column] ? 0 : layout().rows[row].seeds;
      for (std::size_t seed = 0; seed < seeds; ++seed) {
        cells.push_back({row, column, seed});
      }
    }
  }
  return cells;
}

std::optional<std::size_t> Plan::clusters(const Cell& cell) const {
  if (method(cell).method.always_chooses_k()) {
    return cluster::auto_k;
  }
  return method(cell).clusters ? method(cell).clusters : config_.datasets[cell.row].clusters;
}

bool Plan::calls_other_methods(const Cell& cell) const {
  const cluster::Method& own = method(cell).method;
  return host::has_flag(own.plugin.plugin(), GENIELAB_DELEGATES) ||
         (own.tree && own.tree->outliers) ||
         (clusters(cell) == cluster::auto_k && !own.can_choose_k());
}

unsigned Plan::threads(const Cell& cell) const {
  return method(cell).threads.value_or(resources_.pool.threads());
}

Wishes Plan::wishes(const Cell& cell) const {
  Wishes wishes;
  for (const FigureRequest& figure : layout().figures) {
    if (cell.seed != 0 || figure.row != cell.row ||
        std::count(figure.columns.begin(), figure.columns.end(), cell.column) == 0) {
      continue;
    }
    if (figure.kind == FigureRequest::Kind::dendrogram) {
      wishes.dendrogram = true;
    } else {
      wishes.curves.insert(figure.index);
    }
  }
  return wishes;
}

std::string Plan::key(const Cell& cell) const {
  Node::List parts{results_format,      program_digest_, source_digests_[source_index(cell)],
                   method_digest(cell), cell.seed,       clusters(cell).value_or(0)};
  if (layout().is_timed()) {
    parts.emplace_back(Node::List{"timed", threads(cell), config_.time_trees_once});
  }
  if (clusters(cell) == cluster::auto_k) {
    parts.emplace_back("auto");
  }
  if (calls_other_methods(cell)) {
    for (const host::Plugin* plugin : callable_) {
      parts.emplace_back(digest_of(*plugin));
    }
  }
  const Wishes wanted = wishes(cell);
  if (wanted.dendrogram) {
    parts.emplace_back("dendrogram");
  }
  for (const std::string& index : wanted.curves) {
    parts.emplace_back(Node::List{index, digest_of(config_.figure_indices.at(index).plugin())});
  }
  return io::sha256_of(to_json(parts));
}

bool Plan::accepts(const Cell& cell, const CellResult& result) const {
  if (result.status != Status::done) {
    return result.status == Status::not_applicable;
  }
  if (!result.strategy.empty()) {
    const auto* strategy = resources_.registry.find(host::PluginKind::strategy, result.strategy);
    if (strategy == nullptr || digest_of(*strategy) != result.strategy_sha256) {
      return false;
    }
  }
  return source(cell).labelled_clusters() == 0 ||
         std::all_of(layout().measures.begin(), layout().measures.end(), [&](const auto& measure) {
           return !measure.is_agreement || result.scores.contains(measure.name);
         });
}

const std::string& Plan::digest_of(const host::Plugin& plugin) const {
  return library_digests_.at(plugin.file);
}

Folders folders_around(const std::filesystem::path& config_folder, const Resources& resources) {
  Folders folders{{config_folder.empty() ? "." : config_folder}};
  if (resources.data_folder) {
    folders.places.push_back(*resources.data_folder);
  }
  return folders;
}

}  // namespace genielab::experiment
