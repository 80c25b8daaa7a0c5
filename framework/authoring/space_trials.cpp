#include "authoring/space_trials.hpp"

#include <algorithm>

#include "authoring/threads.hpp"
#include "objects/errors.hpp"

namespace genielab::authoring {
namespace {

/// Past the size of a block, and enough for a tree or a loop to be split between threads.
constexpr std::size_t many_objects = GENIELAB_BLOCK_LIMIT + 76;

Trial trial_under(const host::Plugin& metric, const Sample& sample, const SpaceCheck& check) {
  Trial trial{sample, [check, &metric](const objects::Objects& objects) {
                check({host::Configured(metric), objects, job_on_one_thread()});
              }};
  trial.sample.description += ", under " + metric.name;
  return trial;
}

}  // namespace

std::vector<Trial> on_every_metric(const host::Registry& built_in, const SampleSource& source,
                                   const SpaceCheck& check) {
  std::vector<Trial> trials;
  for (const Sample& sample : source.draw(objects::all_kinds, few_objects)) {
    for (const host::Plugin& plugin : built_in.plugins()) {
      if (plugin.kind == host::PluginKind::metric &&
          objects::contains(plugin.accepts(), sample.objects.kind)) {
        trials.push_back(trial_under(plugin, sample, check));
      }
    }
  }
  return trials;
}

std::vector<Trial> small_and_large(const host::Registry& built_in, const SampleSource& source,
                                   const SpaceCheck& check) {
  std::vector<Trial> trials = on_every_metric(built_in, source, check);
  std::vector<Sample> large = source.draw(GENIELAB_VECTORS, many_objects);
  large.resize(std::min<std::size_t>(large.size(), 5));
  for (const Sample& sample : large) {
    if (const host::Plugin* euclidean = built_in.find(host::PluginKind::metric, "euclidean")) {
      trials.push_back(trial_under(*euclidean, sample, check));
    }
  }
  return trials;
}

}  // namespace genielab::authoring
