#include <fmt/core.h>

#include <algorithm>
#include <memory>

#include "cli/cluster_flags.hpp"
#include "cli/commands.hpp"
#include "cli/progress.hpp"
#include "experiment/analysis.hpp"
#include "experiment/shared_tree.hpp"
#include "host/team.hpp"
#include "io/read.hpp"
#include "objects/transforms.hpp"
#include "report/exports.hpp"

namespace genielab::cli {
namespace {

std::optional<host::Configured> configure_if_given(const host::Registry& registry,
                                                   host::PluginKind kind,
                                                   const std::optional<std::string>& spec) {
  return spec ? std::optional(registry.configure(kind, *spec)) : std::nullopt;
}

cluster::Method method_of(const ClusterFlags& flags, const host::Registry& registry) {
  // In scikit-learn, `linkage` chooses the method.
  for (const std::string& name : cluster::method_names(registry)) {
    if (flags.destinations.linkage == name) {
      throw InputError(fmt::format(
          "--linkage names a file to write; use --method {0} for the method, or ./{0} for the file",
          name));
    }
  }
  return cluster::choose_method(
      registry, host::parse_spec(flags.method),
      {flags.threshold, configure_if_given(registry, host::PluginKind::inequity, flags.inequity),
       configure_if_given(registry, host::PluginKind::strategy, flags.strategy)});
}

experiment::Cuts cuts_of(const ClusterFlags& flags) {
  experiment::Cuts cuts{.height = flags.height};
  if (flags.clusters) {
    cuts.clusters = experiment::parse_cluster_counts(*flags.clusters);
  }
  return cuts;
}

std::vector<std::filesystem::path> inputs_of(const ClusterFlags& flags) {
  std::vector<std::filesystem::path> inputs{flags.file};
  if (flags.truth) {
    inputs.emplace_back(*flags.truth);
  }
  return inputs;
}

objects::Dataset read_input(const ClusterFlags& flags,
                            const std::optional<host::Configured>& metric, bool leads) {
  io::ReadOptions options = flags.reading;
  options.accepted = metric ? metric->plugin().accepts() : objects::all_kinds;
  objects::Dataset dataset = io::read_dataset(flags.file, options);
  if (leads) {
    note(dataset.description);
    std::for_each(dataset.warnings.begin(), dataset.warnings.end(), warn);
  }
  if (flags.standardize) {
    objects::find_transform("standardize").apply(dataset.objects);
  }
  if (flags.truth && leads) {
    dataset.truth = io::read_labels(*flags.truth, dataset.objects);
  }
  return dataset;
}

experiment::Analysis analyse_with_progress(experiment::Request request, host::Job job) {
  Progress progress("clustering");
  job.progress = [&](double fraction) { progress.update(fraction); };
  job.log = note;
  return experiment::analyse(std::move(request), job);
}

void tell_findings(const experiment::Analysis& analysis) {
  const experiment::Cuts& asked = analysis.request.cuts;
  const auto* genie = std::get_if<cluster::Genie>(&analysis.request.method);
  if (genie != nullptr && genie->strategy.plugin().name != analysis.clustering.tree->strategy) {
    note(fmt::format("--mst {} picked {}", genie->strategy.plugin().name,
                     analysis.clustering.tree->strategy));
  }
  for (const std::string& warning : analysis.warnings) {
    warn(warning);
  }
  if (asked.empty()) {
    std::string counts;
    for (const cluster::Suggestion& suggestion : analysis.suggestions) {
      counts += fmt::format("{}{}", counts.empty() ? "" : ", ", suggestion.clusters);
    }
    note(counts.empty() ? "no number of clusters stands out; give -k to get labels"
                        : fmt::format("most plausible k: {}; give -k to get labels", counts));
    return;
  }
  if (asked.height) {
    note(fmt::format("height {} gives k = {}", *asked.height, analysis.cuts.front().clusters));
  }
  for (const experiment::Cut& cut : analysis.cuts) {
    if (!cut.scores.empty()) {
      note(fmt::format("k = {}: {}", cut.clusters, report::scores_as_text(cut.scores)));
    }
  }
}

/// `processes` is null without --mpi. With it, all ranks build the tree and rank 0 does the rest.
int run_cluster(const ClusterFlags& flags, host::Processes* processes) {
  const bool leads = processes == nullptr || processes->rank() == 0;
  flags.check();
  const host::ThreadPool pool(flags.environment.thread_count());
  const host::Registry registry = flags.environment.load_registry();
  const cluster::Method method = method_of(flags, registry);
  auto metric = configure_if_given(registry, host::PluginKind::metric, flags.metric);
  const experiment::Cuts cuts = cuts_of(flags);
  experiment::check_cuts(cuts, method);
  if (processes != nullptr) {
    experiment::check_divisible(method, registry);
  }
  if (leads) {
    flags.destinations.check(method, inputs_of(flags));
  }

  const objects::Dataset dataset = read_input(flags, metric, leads);
  if (!metric) {
    metric =
        registry.configure(host::PluginKind::metric, cluster::default_metric(dataset.objects.kind));
  }
  const auto seed = static_cast<std::uint64_t>(flags.seed.value_or(0));
  const cluster::Problem problem{registry, dataset.objects, *metric, seed};
  host::Job job{pool};
  host::Team team;
  if (processes != nullptr) {
    const host::Configured& strategy = std::get<cluster::Genie>(method).strategy;
    experiment::require_same_tree(*processes, problem, strategy);
    team = host::team_of(*processes);
    job.team = &team;
    if (!leads) {
      cluster::spanning_tree(problem, strategy, job);
      return exit_done;
    }
  }
  const experiment::Analysis analysis =
      analyse_with_progress({.file = io::display_name(flags.file),
                             .dataset = dataset,
                             .problem = problem,
                             .method = method,
                             .cuts = cuts,
                             .noise = flags.noise,
                             .wants_medoids = flags.destinations.need_medoids()},
                            job);
  tell_findings(analysis);
  flags.destinations.write(analysis, pool);
  return exit_done;
}

int run_cluster(const ClusterFlags& flags) {
  const auto on_each_rank = [&](host::Processes& ranks) { return run_cluster(flags, &ranks); };
  return flags.mpi ? host::run_together(on_each_rank, print_error) : run_cluster(flags, nullptr);
}

}  // namespace

Command cluster_command() {
  const auto flags = std::make_shared<ClusterFlags>();
  return {"cluster", "Cluster the objects of one file",
          "genielab cluster points.csv -k 3 > labels.csv\n"
          "genielab cluster points.csv --report report.html\n"
          "genielab cluster reads.fasta -k 2,5,10 --metric levenshtein --newick tree.nwk",
          flags->options(), [flags] { return run_cluster(*flags); }};
}

}  // namespace genielab::cli
