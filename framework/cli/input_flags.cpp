#include "cli/input_flags.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/environment.hpp"
#include "cluster/method.hpp"

namespace genielab::cli {

void InputFlags::add_reading_options(std::vector<Option>& options) {
  options.push_back({"--metric", "NAME[:key=value,...]",
                     "Default by kind: euclidean, levenshtein, hausdorff or dtw", &metric,
                     "Method"});
  for (const io::ReadOption& option : io::read_options()) {
    options.push_back({option.flag(), std::string(option.value_name), option.help(),
                       &(reading.*option.setting), "Input"});
  }
}

void InputFlags::add_options(std::vector<Option>& options) {
  add_reading_options(options);
  options.push_back(
      {"--seed", "S", "Breaks ties and seeds random methods; default: 0", &seed, "Method"});
  options.push_back(
      {"--standardize", "", "Scale each column to mean 0 and deviation 1", &standardize, "Input"});
}

void InputFlags::check() const {
  if (seed && *seed < 0) {
    throw InputError(fmt::format("--seed must be at least 0, not {}", *seed));
  }
  reading.check();
}

io::ReadOptions InputFlags::read_options(const host::Registry& registry) const {
  io::ReadOptions options = reading;
  if (metric) {
    const host::Configured chosen = registry.configure(host::PluginKind::metric, *metric);
    options.read_for(chosen.spec(), chosen.plugin().accepts(), chosen.plugin().parameters);
  }
  return options;
}

cluster::Problem InputFlags::problem(const host::Registry& registry,
                                     const objects::Dataset& dataset) const {
  const std::string spec =
      dataset.metric.empty()
          ? metric.value_or(std::string(cluster::default_metric(dataset.objects.kind)))
          : dataset.metric;
  return {registry, dataset.objects, registry.configure(host::PluginKind::metric, spec),
          static_cast<std::uint64_t>(seed.value_or(0))};
}

void tell_of(const objects::Dataset& dataset) {
  note(dataset.description);
  std::for_each(dataset.warnings.begin(), dataset.warnings.end(), warn);
}

}  // namespace genielab::cli
