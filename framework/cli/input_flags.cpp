#include "cli/input_flags.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/environment.hpp"
#include "cluster/method.hpp"
#include "io/read.hpp"

namespace genielab::cli {

void InputFlags::add_options(std::vector<Option>& options) {
  options.push_back({"--metric", "NAME[:key=value,...]",
                     "Default by kind: euclidean, levenshtein, hausdorff or dtw", &metric,
                     "Method"});
  options.push_back(
      {"--seed", "S", "Breaks ties and seeds random methods; default: 0", &seed, "Method"});
  options.push_back(
      {"--standardize", "", "Scale each column to mean 0 and deviation 1", &standardize, "Input"});
  for (const io::ReadOption& option : io::read_options()) {
    options.push_back({option.flag(), std::string(option.value_name), option.help(),
                       &(reading.*option.setting), "Input"});
  }
}

void InputFlags::check() const {
  if (seed && *seed < 0) {
    throw InputError(fmt::format("--seed must be at least 0, not {}", *seed));
  }
  reading.check();
}

objects::Kinds InputFlags::accepted_kinds(const host::Registry& registry) const {
  return metric ? registry.configure(host::PluginKind::metric, *metric).plugin().accepts()
                : objects::all_kinds;
}

objects::Dataset InputFlags::read(const std::filesystem::path& file,
                                  objects::Kinds accepted) const {
  io::ReadOptions options = reading;
  options.accepted = accepted;
  return io::read_dataset(file, options);
}

cluster::Problem InputFlags::problem(const host::Registry& registry,
                                     const objects::Objects& objects) const {
  const std::string_view spec = metric ? *metric : cluster::default_metric(objects.kind);
  return {registry, objects, registry.configure(host::PluginKind::metric, spec),
          static_cast<std::uint64_t>(seed.value_or(0))};
}

void tell_of(const objects::Dataset& dataset) {
  note(dataset.description);
  std::for_each(dataset.warnings.begin(), dataset.warnings.end(), warn);
}

}  // namespace genielab::cli
