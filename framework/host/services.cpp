#include "host/services.hpp"

#include "host/crash_report.hpp"

namespace genielab::host {

LentServices::LentServices(const Plugin& plugin, const Job& job, std::uint64_t seed,
                           std::function<void(std::uint64_t)> count_evaluations)
    : plugin_(plugin), job_(job), count_evaluations_(std::move(count_evaluations)) {
  raw_.size = sizeof raw_;
  raw_.state = this;
  raw_.workers = job.pool.threads();
  raw_.seed = seed;
  raw_.memory_budget = job.memory_budget;
  raw_.parallel_for = [](void* state, std::size_t count, genielab_task task, void* closure,
                         genielab_error* error) {
    const LentServices& self = from(state);
    return detail::guard(error, [&] {
      self.job_.pool.for_each(count, [&](std::size_t index, unsigned worker) {
        const InsidePlugin inside(self.plugin_, self.job_.label);
        detail::call(task, closure, index, worker);
      });
    });
  };
  raw_.progress = [](void* state, double fraction) -> genielab_status {
    const Job& running = from(state).job_;
    if (running.progress) {
      running.progress(fraction);
    }
    return running.cancelled != nullptr && *running.cancelled ? GENIELAB_CANCELLED : GENIELAB_OK;
  };
  raw_.log = [](void* state, const char* message) {
    if (from(state).job_.log) {
      from(state).job_.log(from(state).plugin_.name + ": " + message);
    }
  };
  raw_.count_evaluations = [](void* state, std::uint64_t count) {
    from(state).count_evaluations_(count);
  };
  raw_.extension = [](void* state, const char* name, std::uint32_t revision) -> const void* {
    const auto& offered = from(state).extensions_;
    const auto found = offered.find(name);
    return found != offered.end() && revision == 1 ? found->second : nullptr;
  };
}

}  // namespace genielab::host
