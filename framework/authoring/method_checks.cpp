// The checks of methods of either kind.
#include <algorithm>

#include "authoring/space_trials.hpp"
#include "authoring/threads.hpp"
#include "cluster/clusterer.hpp"
#include "objects/errors.hpp"

namespace genielab::authoring {
namespace {

std::vector<std::size_t> counts_to_try(const cluster::Method& method, std::size_t objects) {
  std::vector<std::size_t> counts;
  if (method.use_of_k() != GENIELAB_K_UNUSED) {
    counts = {std::min<std::size_t>(3, objects), 1, std::min(few_objects, objects)};
  }
  if (method.can_choose_k()) {
    counts.push_back(cluster::auto_k);
  }
  return counts;
}

/// A method's whole answer as numbers to compare: its merges, and its labels for several k.
std::vector<double> answer_of(const cluster::Method& method, const cluster::Problem& problem,
                              const host::Job& job) {
  const cluster::Clustering clustering =
      cluster::Clusterer(problem).run(method, counts_to_try(method, problem.objects.count), job);
  std::vector<double> answer;
  if (const auto& hierarchy = clustering.hierarchy) {
    // A merge may name any object of each cluster, and a link names the clusters.
    for (const cluster::Link& link : cluster::links(*hierarchy)) {
      answer.insert(answer.end(), {static_cast<double>(link.left), static_cast<double>(link.right),
                                   hierarchy->merges[answer.size() / 3].distance});
    }
  }
  for (const cluster::Cut& cut : clustering.cuts) {
    answer.insert(answer.end(), cut.partition.begin(), cut.partition.end());
  }
  return answer;
}

}  // namespace

std::vector<Check> method_checks(const host::Configured& subject, const SampleSource& source,
                                 const host::Registry& built_in) {
  cluster::Method method{subject};
  if (subject.plugin().kind == host::PluginKind::tree_method) {
    method.tree = {built_in.configure(host::PluginKind::strategy, cluster::default_strategy)};
  }
  const auto answer = [method, &built_in, seed = source.seed](const host::Space& space,
                                                              const host::Job& job) {
    return answer_of(method, {built_in, space.objects(), space.metric(), seed}, job);
  };
  const auto same_on = [&](const host::Job& (*job)(), const char* fault) -> SpaceCheck {
    return [=](const host::Space& space) {
      const std::vector<double> first = answer(space, job_on_one_thread());
      if (answer(space, job()) != first) {
        throw Failure(fault);
      }
    };
  };
  const SpaceCheck well_formed = [=](const host::Space& space) {
    answer(space, job_on_one_thread());
  };
  return {
      {"result", "merges join all objects, or labels are below k",
       on_every_metric(built_in, source, well_formed)},
      {"seed", "the same seed gives the same result",
       on_every_metric(built_in, source,
                       same_on(job_on_one_thread,
                               "two runs differ; draw random numbers from the services' seed"))},
      {"threads", "the number of threads changes nothing",
       small_and_large(
           built_in, source,
           same_on(job_on_many_threads, "one thread and several give different results"))},
  };
}

}  // namespace genielab::authoring
