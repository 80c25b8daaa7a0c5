#include "experiment/sweep.hpp"

#include <fmt/format.h>

#include "experiment/config/limits.hpp"
#include "experiment/outcome/tabulate.hpp"
#include "experiment/outcome/verdicts.hpp"
#include "experiment/run/meter.hpp"
#include "experiment/store/provenance.hpp"
#include "io/output_file.hpp"
#include "io/read.hpp"
#include "io/sha256.hpp"

namespace genielab::experiment {
namespace {

/// Reads the file just once, since it may be a pipe.
Plan plan_from_file(const std::filesystem::path& file, const Resources& resources,
                    const std::optional<std::string>& content, std::string& sha256) {
  const std::string text = content ? *content : io::read_text(file, config_size_limit);
  sha256 = io::sha256_of(text);
  const Folders folders = folders_around(file.parent_path(), resources);
  return {parse_config(text, file.string(), resources.registry, folders), folders, resources};
}

}  // namespace

Sweep::Sweep(const std::filesystem::path& config_file, const std::filesystem::path& folder,
             const Resources& resources, const std::optional<std::string>& config_text)
    : config_file_(config_file),
      plan_(plan_from_file(config_file, resources, config_text, config_sha256_)),
      store_(folder) {}

void Sweep::open_folder() const {
  const std::filesystem::path& folder = store_.folder();
  std::error_code error;
  std::filesystem::create_directories(folder / "cells", error);
  if (error) {
    throw InputError(fmt::format("cannot make the folder {}: {}; choose another with --out",
                                 folder.string(), error.message()));
  }
  std::vector<std::filesystem::path> inputs{config_file_};
  for (const Source& source : plan_.sources()) {
    for (const LocatedFile& file : source.files()) {
      inputs.push_back(file.path);
    }
  }
  const std::filesystem::path outputs[] = {folder / "results.csv", folder / "times.csv",
                                           folder / "manifest.json", folder / "report.html"};
  io::check_outputs(outputs, inputs);
}

std::vector<Cell> Sweep::recall(std::span<const Cell> cells) {
  std::vector<Cell> missing;
  for (const Cell& cell : cells) {
    std::optional<CellResult> stored = store_.load(plan_.key(cell));
    if (stored && plan_.accepts(cell, *stored)) {
      results_[cell] = std::move(*stored);
    } else {
      missing.push_back(cell);
    }
  }
  return missing;
}

Tally Sweep::complete(std::span<const Cell> cells, const RunOptions& options) {
  const std::vector<Cell> missing = recall(cells);
  compute(missing, options);
  Tally tally{cells.size() - missing.size(), missing.size()};
  for (const Cell& cell : cells) {
    tally.not_applicable += results_.at(cell).status == Status::not_applicable ? 1 : 0;
    tally.failed += results_.at(cell).status == Status::failed ? 1 : 0;
  }
  return tally;
}

Tally Sweep::settle_verdicts(const RunOptions& options) {
  checked_ = true;
  Tally total;
  for (std::vector<Cell> cells = cells_to_settle(plan_.layout(), results_); !cells.empty();
       cells = cells_to_settle(plan_.layout(), results_)) {
    const Tally round = complete(cells, options);
    total = {total.stored + round.stored, total.computed + round.computed,
             total.not_applicable + round.not_applicable, total.failed + round.failed};
  }
  return total;
}

void Sweep::compute(std::span<const Cell> cells, const RunOptions& options) {
  const std::vector<Task> tasks = make_tasks(plan_, cells);
  Meter meter(tasks, options.progress);
  std::atomic<bool> own_flag = false;
  std::atomic<bool>& cancelled = options.cancelled != nullptr ? *options.cancelled : own_flag;
  std::exception_ptr cause;
  const auto finished = [&](const Cell& cell, CellResult result) {
    try {
      const bool must_stop = options.fail_fast && result.status == Status::failed;
      keep(cell, std::move(result));
      meter.advance(cell, 1);
      if (must_stop) {
        throw Failure("stopped at the first failed cell; the finished ones are kept");
      }
    } catch (const Failure&) {
      if (!cancelled.exchange(true)) {
        cause = std::current_exception();
      }
    }
  };
  const Listener listener{finished,
                          [&](const Cell& cell, double fraction) { meter.advance(cell, fraction); },
                          &cancelled, std::bind_front(&Sweep::warn, this), options.pair_progress};
  try {
    if (options.executor) {
      options.executor(tasks, listener);
    } else {
      run_tasks(plan_, tasks, listener);
    }
  } catch (const Cancelled&) {
    if (!cause) {
      throw;
    }
  }
  if (cause) {
    std::rethrow_exception(cause);
  }
}

void Sweep::keep(const Cell& cell, CellResult result) {
  if (result.status == Status::failed) {
    plan_.resources().log(
        fmt::format("error: {} failed: {}", plan_.layout().label(cell), result.message));
  } else {
    store_.save(plan_.key(cell), result);
  }
  const std::lock_guard lock(mutex_);
  results_[cell] = std::move(result);
}

void Sweep::warn(const Cell& cell, const std::string& line) {
  const std::lock_guard lock(mutex_);
  if (warnings_.emplace(cell.row, cell.column, line).second) {
    plan_.resources().log(fmt::format("warning: {}: {}", plan_.layout().label(cell), line));
  }
}

Manifest Sweep::manifest() const {
  const std::filesystem::path config_folder =
      std::filesystem::weakly_canonical(std::filesystem::absolute(config_file_).parent_path());
  Manifest manifest{plan_.config().resolved,
                    {std::filesystem::proximate(config_folder, store_.folder()), config_folder},
                    plan_.layout(),
                    provenance_of(plan_, results_),
                    checked_,
                    results_};
  manifest.provenance.config_file = config_file_.filename();
  manifest.provenance.config_sha256 = config_sha256_;
  for (const auto& [cell, result] : results_) {
    manifest.keys[cell] = plan_.key(cell);
  }
  return manifest;
}

std::filesystem::path default_results_folder(const std::filesystem::path& config_file) {
  return "results" / config_file.stem();
}

void write_results(const Manifest& manifest, const std::filesystem::path& folder) {
  io::write_file(folder / "results.csv", results_csv(manifest));
  if (manifest.layout.is_timed()) {
    io::write_file(folder / "times.csv", times_csv(manifest));
  } else {
    std::filesystem::remove(folder / "times.csv");
  }
  io::write_file(folder / "manifest.json", manifest_json(manifest));
}

}  // namespace genielab::experiment
