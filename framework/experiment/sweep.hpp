// A config on its way into a results folder.
#pragma once

#include <filesystem>
#include <functional>
#include <mutex>
#include <set>
#include <span>
#include <tuple>

#include "experiment/plan/plan.hpp"
#include "experiment/run/schedule.hpp"
#include "experiment/store/manifest.hpp"
#include "experiment/store/store.hpp"

namespace genielab::experiment {

/// How the cells that were asked for came by their results.
struct Tally {
  std::size_t stored = 0;
  std::size_t computed = 0;
  /// Of either kind.
  std::size_t not_applicable = 0;
  std::size_t failed = 0;

  std::size_t cells() const { return stored + computed; }
};

struct RunOptions {
  /// The first cell that fails ends the run with a Failure.
  bool fail_fast = false;
  /// Takes the share that is done, from any thread. May be null.
  std::function<void(double fraction)> progress;
  /// Null for the threads of this process.
  Executor executor;
  /// May be null. Once it is set, the run ends with Cancelled. A run that gives up sets it too.
  std::atomic<bool>* cancelled = nullptr;
  /// May be null. As in host::Job.
  std::function<void(double fraction)> pair_progress;
};

class Sweep {
 public:
  /// Checks the config and its data, and writes nothing. Throws InputError. `config_text` stands
  /// for the file's content, which then need not exist.
  Sweep(const std::filesystem::path& config_file, const std::filesystem::path& folder,
        const Resources& resources, const std::optional<std::string>& config_text = {});

  const Plan& plan() const { return plan_; }
  const std::filesystem::path& folder() const { return store_.folder(); }
  const Results& results() const { return results_; }

  /// Makes the folder. Throws InputError if it cannot be written, or if that would hit an input.
  void open_folder() const;

  /// Takes from the folder the results that it has, and returns the cells that are left.
  std::vector<Cell> recall(std::span<const Cell> cells);

  /// Recalls or computes the cells, storing each as it is finished. A failed one is reported and
  /// not stored, so the next run tries it again. Throws Failure if the folder cannot be written.
  Tally complete(std::span<const Cell> cells, const RunOptions& options);

  /// Draws further seeds until every published value has its verdict.
  Tally settle_verdicts(const RunOptions& options);

  Manifest manifest() const;

 private:
  void compute(std::span<const Cell> cells, const RunOptions& options);
  void keep(const Cell& cell, CellResult result);
  /// Once for each data set and method, however many seeds there are.
  void warn(const Cell& cell, const std::string& line);

  std::filesystem::path config_file_;
  std::string config_sha256_;  ///< set while plan_ is made
  Plan plan_;
  Store store_;
  Results results_;
  std::set<std::tuple<std::size_t, std::size_t, std::string>> warnings_;
  std::mutex mutex_;  ///< guards those two while cells are computed
  bool checked_ = false;
};

/// results/NAME for a config NAME.json.
std::filesystem::path default_results_folder(const std::filesystem::path& config_file);

/// Writes results.csv, times.csv for a timed sweep, and manifest.json. Throws Failure.
void write_results(const Manifest& manifest, const std::filesystem::path& folder);

}  // namespace genielab::experiment
