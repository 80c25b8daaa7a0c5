#include "authoring/probe.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "authoring/rows.hpp"
#include "authoring/threads.hpp"
#include "host/kernels.hpp"
#include "host/plugin_error.hpp"

namespace genielab::authoring {

void Probe::run(const host::Configured& metric, const objects::Objects& objects,
                const std::function<void(const Probe&)>& use, bool reversed) {
  std::vector<std::uint32_t> rows = first_indices(objects.count);
  if (reversed) {
    std::reverse(rows.begin(), rows.end());
  }
  const host::Space space(metric, objects, std::move(rows), job_on_one_thread());
  bool accepted = false;
  try {
    const Probe probe(space);
    accepted = true;
    use(probe);
  } catch (const Error& error) {
    // Once the pair call has taken all these objects, no other call may refuse them.
    const bool is_fault = accepted && error.status() != GENIELAB_OUT_OF_MEMORY;
    const Error blame(is_fault ? GENIELAB_FAILED : error.status(), error.details());
    host::throw_plugin_error(metric.plugin(), blame, objects, space.rows());
  }
}

Probe::Probe(const host::Space& space)
    : space_(space), calls_(host::table_kernel(space.unchecked())) {
  for_each_pair([&](Rank a, Rank b) { distances_.push_back(calls_->distance(a, b)); });
}

std::string Probe::show(Rank a, Rank b) const {
  const objects::Objects& objects = space_.objects();
  return fmt::format("d({}, {}) = {}", objects.id(space_.rows()[a]), objects.id(space_.rows()[b]),
                     distance(a, b));
}

void Probe::for_each_pair(const std::function<void(Rank, Rank)>& visit) const {
  for (Rank a = 0; a < count(); ++a) {
    for (Rank b = 0; b < count(); ++b) {
      visit(a, b);
    }
  }
}

}  // namespace genielab::authoring
