#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <new>

#include "cli/cluster_flags.hpp"
#include "cli/commands.hpp"
#include "cli/progress.hpp"
#include "cli/refused_memory.hpp"
#include "experiment/analysis.hpp"
#include "experiment/processes/shared_tree.hpp"
#include "experiment/processes/team.hpp"
#include "io/read.hpp"
#include "objects/joined.hpp"
#include "objects/memory.hpp"
#include "objects/transforms.hpp"
#include "report/exports.hpp"

namespace genielab::cli {
namespace {

std::vector<std::filesystem::path> inputs_of(const ClusterFlags& flags) {
  std::vector<std::filesystem::path> inputs{flags.file};
  if (flags.truth) {
    inputs.emplace_back(*flags.truth);
  }
  return inputs;
}

objects::Dataset read_input(const ClusterFlags& flags, const io::ReadOptions& options, bool leads) {
  objects::Dataset dataset = io::read_dataset(flags.file, options);
  if (leads) {
    tell_of(dataset);
  }
  if (flags.input.standardize) {
    objects::find_transform("standardize").apply(dataset.objects);
  }
  if (flags.truth && leads) {
    dataset.truth = io::read_labels(*flags.truth, dataset.objects);
  }
  return dataset;
}

void tell_of_cut(const experiment::Cut& cut) {
  if (!cut.picked.empty()) {
    note("picked " + report::picks_as_text(cut.picked));
  }
  if (const std::size_t noise = cluster::noise_count(cut.partition); noise > 0) {
    note(fmt::format("k = {}: {} of {} objects are noise, which is cluster 0", cut.clusters, noise,
                     cut.partition.size()));
  }
  if (!cut.scores.empty()) {
    note(fmt::format("k = {}: {}", cut.clusters, report::scores_as_text(cut.scores)));
  }
}

void tell_findings(const experiment::Analysis& analysis) {
  const experiment::Cuts& asked = analysis.request.cuts;
  const auto& tree = analysis.request.method.tree;
  if (tree && tree->strategy.plugin().name != analysis.clustering.tree->strategy) {
    note(fmt::format("--mst {} picked {}", tree->strategy.plugin().name,
                     analysis.clustering.tree->strategy));
  }
  std::for_each(analysis.clustering.warnings.begin(), analysis.clustering.warnings.end(), warn);
  if (asked.empty()) {
    const std::string counts =
        objects::joined(analysis.suggestions, ", ", &cluster::Suggestion::clusters);
    note(counts.empty() ? "no number of clusters stands out; give -k to get labels"
                        : fmt::format("most plausible k: {}; give -k to get labels", counts));
    return;
  }
  if (asked.height) {
    note(fmt::format("height {} gives k = {}", *asked.height, analysis.cuts.front().clusters));
  }
  std::for_each(analysis.cuts.begin(), analysis.cuts.end(), tell_of_cut);
}

/// Says how much was needed if the host or a plugin runs out of memory.
experiment::Analysis analyse_within_memory(const experiment::Request& request,
                                           cluster::Clusterer& clusterer, const host::Job& job) {
  const auto refusal = [&](const std::bad_alloc& error) {
    return InputError(fmt::format("{}: clustering its {} objects {}", request.file,
                                  request.dataset.objects.count, objects::shortfall_text(error)));
  };
  try {
    return experiment::analyse(request, clusterer, job);
  } catch (const objects::OutOfMemory& error) {
    throw refusal(error);
  } catch (const std::bad_alloc& error) {
    const auto bytes = static_cast<double>(last_refused_bytes.load());
    throw bytes > 0 ? refusal(objects::OutOfMemory(bytes)) : refusal(error);
  }
}

/// `processes` is null without --mpi. With it, all ranks build the tree and rank 0 does the rest.
int run_cluster(const ClusterFlags& flags, experiment::Processes* processes) {
  const bool leads = processes == nullptr || processes->rank() == 0;
  flags.check();
  const host::ThreadPool pool(flags.environment.thread_count());
  const host::Registry registry = flags.environment.load_registry();
  const cluster::Method method = flags.choose_method(registry);
  const io::ReadOptions reading = flags.input.read_options(registry);
  const experiment::Cuts cuts = experiment::choose_cuts(flags.clusters, flags.height, method);
  if (processes != nullptr) {
    experiment::check_divisible(method, registry);
  }
  if (leads) {
    flags.destinations.check(method, inputs_of(flags));
  }

  const objects::Dataset dataset = read_input(flags, reading, leads);
  const cluster::Problem problem = flags.input.problem(registry, dataset);
  std::optional<Progress> progress(std::in_place, "clustering");
  host::Job job = leads ? progress->job(pool) : host::Job{pool};
  std::optional<cluster::Clusterer> clusterer(std::in_place, problem);
  host::Team team;
  if (processes != nullptr) {
    const std::vector<std::size_t> counts = cuts.counts(dataset.objects.count);
    experiment::require_same_tree(*processes, problem, method, counts);
    team = experiment::team_of(*processes);
    job.team = &team;
    if (!leads) {
      clusterer->run(method, counts, job);
      return exit_done;
    }
  }

  const experiment::Analysis analysis =
      analyse_within_memory({.file = io::display_name(flags.file),
                             .dataset = dataset,
                             .problem = problem,
                             .method = method,
                             .cuts = cuts,
                             .noise = flags.noise,
                             .wants_medoids = flags.destinations.need_medoids(),
                             .wants_pictures = flags.destinations.need_pictures()},
                            *clusterer, job);
  progress.reset();
  clusterer.reset();  // The exports can use its memory.
  tell_findings(analysis);
  flags.destinations.write(analysis, pool);
  return exit_done;
}

int run_cluster(const ClusterFlags& flags) {
  const auto on_each_rank = [&](experiment::Processes& ranks) {
    return run_cluster(flags, &ranks);
  };
  return flags.mpi ? experiment::run_together(on_each_rank, print_error)
                   : run_cluster(flags, nullptr);
}

}  // namespace

Command cluster_command() {
  const auto flags = std::make_shared<ClusterFlags>();
  return {"cluster", "Cluster the objects of one file",
          "genielab cluster points.csv -k 3 > labels.csv\n"
          "genielab cluster points.csv --method auto -k auto\n"
          "genielab cluster points.csv --report report.html\n"
          "genielab cluster reads.fasta -k 2,5,10 --metric levenshtein --newick tree.nwk",
          flags->options(), [flags] { return run_cluster(*flags); }};
}

}  // namespace genielab::cli
