#include "experiment/verify.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <mutex>
#include <set>
#include <sstream>

#include "cluster/scores.hpp"
#include "experiment/outcome/measures.hpp"
#include "experiment/outcome/tabulate.hpp"
#include "experiment/run/meter.hpp"
#include "experiment/run/schedule.hpp"
#include "experiment/store/manifest.hpp"
#include "experiment/store/provenance.hpp"
#include "experiment/store/store.hpp"
#include "objects/joined.hpp"
#include "objects/machine.hpp"

namespace genielab::experiment {
namespace {

/// Without times and figures, which are not compared.
Plan plan_to_repeat(const Manifest& manifest, const std::filesystem::path& folder,
                    const Resources& resources) {
  Folders folders;
  for (const std::filesystem::path& place : manifest.config_folders) {
    folders.places.push_back(folder / place);
  }
  if (resources.data_folder) {
    folders.places.push_back(*resources.data_folder);
  }
  Config config = read_config(manifest.config, resources.registry, folders);
  std::erase_if(config.layout.measures, [](const auto& m) { return m.name == time_measure; });
  config.layout.expectations.clear();
  config.layout.figures.clear();
  return {std::move(config), folders, resources};
}

/// The config's own cells, and any extra seeds that the manifest lists.
Results recompute(const Plan& plan, const Manifest& manifest,
                  const std::function<void(double)>& progress,
                  const std::function<void(double)>& pair_progress) {
  std::vector<Cell> cells = plan.cells();
  for (const auto& [cell, result] : manifest.results) {
    if (cell.seed >= plan.layout().rows[cell.row].seeds) {
      cells.push_back(cell);
    }
  }
  const std::vector<Task> tasks = make_tasks(plan, cells);
  Meter meter(tasks, progress);
  Results results;
  std::mutex mutex;
  const auto finished = [&](const Cell& cell, CellResult result) {
    meter.advance(cell, 1);
    const std::lock_guard lock(mutex);
    results[cell] = std::move(result);
  };
  run_tasks(plan, tasks,
            {.finished = finished,
             .progress = std::bind_front(&Meter::advance, &meter),
             .pair_progress = pair_progress});
  return results;
}

std::string number_or_none(std::optional<double> value) {
  return value ? fmt::format("{}", *value) : "none";
}

/// What a record says beside its partition, scores and cost.
std::string findings_text(const CellResult& result) {
  std::string text =
      fmt::format("{}noise = {}", result.approximate ? "approximate, " : "", result.noise);
  for (const auto& [setting, value] : result.picked) {
    text += fmt::format(", picked {} = {}", setting, objects::plain_text(value));
  }
  return text;
}

/// Empty if the two agree. The work that they took counts only if the same code did it.
std::string how_results_differ(const Layout& layout, const Cell& cell, const CellResult& recorded,
                               const CellResult& now, bool is_same_code) {
  if (recorded.status != now.status) {
    return fmt::format("was {}, is {}{}{}", name_of(recorded.status), name_of(now.status),
                       now.message.empty() ? "" : ": ", now.message);
  }
  std::vector<std::string> parts;
  if (recorded.partition != now.partition || recorded.clusters != now.clusters) {
    parts.emplace_back("the partition differs");
  } else if (findings_text(recorded) != findings_text(now)) {
    parts.push_back(fmt::format("had {}; has {}", findings_text(recorded), findings_text(now)));
  }
  for (const Measure& measure : layout.measures) {
    const std::optional<double> before = value_of(measure, layout.rows[cell.row], recorded);
    const std::optional<double> after = value_of(measure, layout.rows[cell.row], now);
    if (before != after && (measure.is_agreement || is_same_code)) {
      parts.push_back(fmt::format("{} was {}, is {}", measure.name, number_or_none(before),
                                  number_or_none(after)));
    }
  }
  return objects::joined(parts, "; ");
}

/// A stored cell may be missing, since the manifest holds all but its drawing.
std::string how_cell_differs(const Manifest& manifest, const Store& store, const Layout& layout,
                             const Cell& cell, const CellResult& now, bool is_same_code) {
  if (!manifest.results.contains(cell)) {
    return "is missing from the manifest";
  }
  std::string difference =
      how_results_differ(layout, cell, manifest.results.at(cell), now, is_same_code);
  const std::string& key = manifest.keys.at(cell);
  if (difference.empty() && std::filesystem::exists(store.file_of(key))) {
    const std::optional<CellResult> stored = store.load(key);
    if (!stored || stored->partition != now.partition ||
        findings_text(*stored) != findings_text(now)) {
      difference = fmt::format("{} was altered", store.file_of(key).string());
    }
  }
  return difference;
}

void compare_components(const std::vector<Component>& recorded, const std::vector<Component>& now,
                        std::vector<std::string>& lines) {
  const auto describe = [](const Component& component) {
    return fmt::format("{}{}SHA-256 {:.12}", component.version,
                       component.version.empty() ? "" : ", ", component.sha256);
  };
  for (const Component& before : recorded) {
    const Component* after = nullptr;
    for (const Component& candidate : now) {
      if (candidate.name == before.name &&
          (after == nullptr || candidate.sha256 == before.sha256)) {
        after = &candidate;
      }
    }
    if (after != nullptr && after->sha256 != before.sha256) {
      lines.push_back(fmt::format("{} differs: was {}; is {}", before.name, describe(before),
                                  describe(*after)));
    }
  }
}

void compare_results_file(const Manifest& manifest, const std::filesystem::path& file,
                          std::vector<std::string>& lines) {
  const std::optional<std::string> text = read_bytes(file);
  if (!text) {
    lines.push_back(fmt::format("{} is missing", file.string()));
    return;
  }
  std::istringstream found(*text);
  std::istringstream due(results_csv(manifest));
  for (std::size_t number = 1; found || due; ++number) {
    std::string found_line;
    std::string due_line;
    std::getline(found, found_line);
    std::getline(due, due_line);
    if (found_line != due_line) {
      lines.push_back(fmt::format("{}:{} differs from the manifest: has \"{}\", not \"{}\"",
                                  file.string(), number, found_line, due_line));
    }
  }
}

/// IEEE 754 does not fix the last bit of these functions.
bool imports_inexact_function(const host::Plugin& plugin) {
  const std::set<std::string> imports = objects::imported_names(plugin.file);
  for (const std::string name :
       {"acos", "acosh", "asin", "asinh",  "atan",  "atan2", "atanh",  "cbrt",  "cos",   "cosh",
        "erf",  "erfc",  "exp",  "exp2",   "expm1", "hypot", "lgamma", "log",   "log10", "log1p",
        "log2", "pow",   "sin",  "sincos", "sinh",  "tan",   "tanh",   "tgamma"}) {
    if (imports.contains(name) || imports.contains(name + 'f') || imports.contains(name + 'l')) {
      return true;
    }
  }
  return false;
}

std::vector<std::string> resting_on_c_library(const Plan& plan) {
  std::map<std::string, const host::Plugin*> metrics;
  for (const Source& source : plan.sources()) {
    metrics[source.metric().plugin().name] = &source.metric().plugin();
  }
  std::vector<std::string> names;
  for (const auto& [name, plugin] : metrics) {
    if (imports_inexact_function(*plugin)) {
      names.push_back("the metric " + name);
    }
  }
  for (const Measure& measure : plan.layout().measures) {
    for (const cluster::Score& score : cluster::all_scores()) {
      if (score.name == measure.name && score.takes_logarithms) {
        names.push_back("the score " + measure.name);
      }
    }
  }
  return names;
}

}  // namespace

Verification verify(const std::filesystem::path& folder, const Resources& resources,
                    const std::function<void(double)>& progress,
                    const std::function<void(double)>& pair_progress) {
  const Manifest manifest = read_manifest(folder);
  const Plan plan = plan_to_repeat(manifest, folder, resources);
  const Results results = recompute(plan, manifest, progress, pair_progress);

  Verification verification{results.size()};
  verification.resting_on_c_library = resting_on_c_library(plan);
  const Provenance now = provenance_of(plan, results);
  compare_components({manifest.provenance.program}, {now.program}, verification.other_code);
  compare_components(manifest.provenance.plugins, now.plugins, verification.other_code);
  compare_components(manifest.provenance.data, now.data, verification.differences);
  compare_results_file(manifest, folder / "results.csv", verification.differences);
  const Store store(folder);
  for (const auto& [cell, result] : results) {
    const std::string difference = how_cell_differs(manifest, store, plan.layout(), cell, result,
                                                    verification.other_code.empty());
    if (!difference.empty()) {
      ++verification.differing_cells;
      verification.differences.push_back(
          fmt::format("{}: {}", plan.layout().label(cell), difference));
    } else if (result.status == Status::failed) {
      ++verification.failed_cells;
    } else if (!how_results_differ(plan.layout(), cell, manifest.results.at(cell), result, true)
                    .empty()) {
      ++verification.cells_of_other_work;
    }
  }
  return verification;
}

}  // namespace genielab::experiment
