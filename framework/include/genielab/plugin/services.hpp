// What the host lends to a plugin for the length of one call.
#pragma once

#include <genielab/plugin.h>

#include <algorithm>
#include <cstdint>
#include <genielab/plugin/error.hpp>
#include <string>

namespace genielab {

class Services {
 public:
  explicit Services(const genielab_services& services) : services_(&services) {}

  std::uint32_t workers() const { return services_->workers; }
  std::uint64_t seed() const { return services_->seed; }
  std::uint64_t memory_budget() const { return services_->memory_budget; }
  const genielab_services& raw() const { return *services_; }

  /// Calls task(index, worker) for each index below `count`, and throws the first failure.
  /// Running tasks never share a worker, so it can pick scratch memory from workers() slots.
  template <class Task>
  void parallel_for(std::size_t count, Task task) const {
    const genielab_task run = [](void* closure, std::size_t index, std::uint32_t worker,
                                 genielab_error* error) {
      return detail::guard(error, [&] { (*static_cast<Task*>(closure))(index, worker); });
    };
    detail::call(services_->parallel_for, services_->state, count, run, &task);
  }

  /// Calls task(begin, end, worker) for the ranges of `grain` indices that cover [0, count).
  template <class Task>
  void parallel_ranges(std::size_t count, std::size_t grain, Task task) const {
    parallel_for((count + grain - 1) / grain, [&](std::size_t range, std::uint32_t worker) {
      task(range * grain, std::min(count, (range + 1) * grain), worker);
    });
  }

  /// Reports the share that is done, and throws if the host wants a stop.
  void progress(double fraction) const {
    const genielab_status status = services_->progress(services_->state, fraction);
    if (status != GENIELAB_OK) {
      throw Error(status, "cancelled");
    }
  }

  void log(const std::string& message) const { services_->log(services_->state, message.c_str()); }

  /// For distances that the plugin computed by itself from the coordinates.
  void count_evaluations(std::uint64_t count) const {
    services_->count_evaluations(services_->state, count);
  }

  /// Null unless the host offers it.
  template <class Extension>
  const Extension* extension(const char* name, std::uint32_t revision) const {
    return static_cast<const Extension*>(services_->extension(services_->state, name, revision));
  }

 private:
  const genielab_services* services_;
};

/// Lets a metric be stopped, and show progress, within one slow call. Made in `bind`, it is valid
/// for as long as the kernel.
class PairProgress {
 public:
  explicit PairProgress(Services services)
      : calls_(services.extension<genielab_pair_progress>(GENIELAB_PAIR_PROGRESS, 1)) {}

  /// Takes the share of one long pair that is done, or 0. Throws if the host wants a stop.
  void operator()(double fraction = 0) const {
    if (calls_ != nullptr && calls_->report(calls_->state, fraction) != GENIELAB_OK) [[unlikely]] {
      throw Error(GENIELAB_CANCELLED, "cancelled");
    }
  }

 private:
  const genielab_pair_progress* calls_;
};

}  // namespace genielab
