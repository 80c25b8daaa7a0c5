#include <fmt/format.h>

#include <memory>

#include "cli/commands.hpp"
#include "cli/progress.hpp"
#include "cli/sweep_flags.hpp"
#include "experiment/plan/shard.hpp"
#include "experiment/run/dispatch.hpp"
#include "experiment/sweep.hpp"
#include "io/output_file.hpp"
#include "report/sweep_report.hpp"
#include "report/sweep_text.hpp"

namespace genielab::cli {
namespace {

struct RunFlags {
  std::string config;
  std::optional<std::string> out;
  std::optional<std::string> shard;
  bool check = false;
  bool dry_run = false;
  bool fail_fast = false;
  bool mpi = false;
  SweepFlags sweep;
};

/// Calls `work` with the options of this run, under a progress display.
template <class Work>
experiment::Tally with_progress(const RunFlags& flags, const experiment::Executor& executor,
                                const std::string& noun, Work work) {
  Progress progress(noun);
  const experiment::Tally tally =
      work({.fail_fast = flags.fail_fast,
            .progress = std::bind_front(&Progress::update, &progress),
            .executor = executor,
            .pair_progress = std::bind_front(&Progress::draw, &progress)});
  if (tally.cells() > 0 || flags.shard) {
    note(report::tally_as_text(tally, noun));
  }
  return tally;
}

int run_cells(const RunFlags& flags, experiment::Sweep& sweep,
              const experiment::Executor& executor) {
  const std::vector<experiment::Cell> cells =
      flags.shard ? cells_of_shard(sweep.plan(), experiment::parse_shard(*flags.shard))
                  : sweep.plan().cells();
  if (flags.dry_run) {
    sweep.recall(cells);
    io::write_file("-", report::plan_as_text(sweep.plan().layout(), cells, sweep.results()));
    return exit_done;
  }
  sweep.open_folder();
  const experiment::Tally tally = with_progress(
      flags, executor, "cells",
      [&](const experiment::RunOptions& options) { return sweep.complete(cells, options); });
  if (flags.shard) {
    return tally.failed > 0 ? exit_failed : exit_done;
  }
  if (flags.check) {
    with_progress(
        flags, executor, "cells of extra seeds",
        [&](const experiment::RunOptions& options) { return sweep.settle_verdicts(options); });
  }
  return present(report::publish_sweep(sweep.manifest(), sweep.folder(), note), sweep.folder());
}

/// `processes` is null without --mpi.
int run_config(const RunFlags& flags, experiment::Processes* processes) {
  const host::Registry registry = flags.sweep.environment.load_registry();
  const host::ThreadPool pool(flags.sweep.environment.thread_count());
  experiment::Resources resources = flags.sweep.resources(registry, pool);
  const bool is_server = processes != nullptr && processes->rank() > 0;
  if (is_server) {
    resources.log = [](std::string_view /*line*/) {};
  }
  const std::filesystem::path config = experiment::find_config(flags.config);
  experiment::Sweep sweep(config, flags.out.value_or(experiment::default_results_folder(config)),
                          resources);
  if (flags.check && sweep.plan().layout().expectations.empty()) {
    resources.log(R"(warning: --check has nothing to check, since the config has no "expected")");
  }
  if (processes == nullptr) {
    return run_cells(flags, sweep, {});
  }
  if (is_server) {
    serve_dispatcher(sweep.plan(), *processes);
    return exit_done;
  }
  experiment::Dispatcher dispatcher(sweep.plan(), *processes);
  const int status =
      run_cells(flags, sweep, std::bind_front(&experiment::Dispatcher::run, &dispatcher));
  dispatcher.dismiss();
  return status;
}

int start_run(const RunFlags& flags) {
  if (flags.shard) {
    experiment::parse_shard(*flags.shard);
  }
  if (flags.shard && flags.check) {
    throw InputError("--check needs every cell; give it to the run that follows the shards");
  }
  if (!flags.mpi) {
    return run_config(flags, nullptr);
  }
  return experiment::run_together(
      [&](experiment::Processes& processes) { return run_config(flags, &processes); }, print_error);
}

}  // namespace

Command run_command() {
  const auto flags = std::make_shared<RunFlags>();
  return {
      "run",
      "Run the sweep that a config describes, or what is left of it",
      "genielab run demo --check\n"
      "genielab run sweep.json --out results/sweep --dry-run\n"
      "mpirun -n 8 genielab run sweep.json --mpi",
      {{"CONFIG", "FILE", "A JSON config, or one of genielab's own: demo, fm-index, ...",
        &flags->config},
       {"-o,--out", "DIR", "The results folder; default: results/NAME for NAME.json", &flags->out},
       flags->sweep.data_dir_option(),
       {"--check", "", "Give each expected value a verdict; exit with 1 if one differs",
        &flags->check},
       {"--dry-run", "", "Fetch and check the data; show the plan and what is already done",
        &flags->dry_run},
       {"--fail-fast", "", "Stop at the first cell that fails", &flags->fail_fast},
       {"--shard", "I/N", "Run share I of N, from 1, and leave the tables to a later run",
        &flags->shard},
       {"--mpi", "", "Spread the cells over the ranks of an MPI job", &flags->mpi},
       flags->sweep.environment.threads_option(),
       flags->sweep.environment.plugin_dir_option()},
      [flags] { return start_run(*flags); }};
}

}  // namespace genielab::cli
