#include "host/services.hpp"

#include <string_view>

#include "host/inside_plugin.hpp"
#include "host/plugin_error.hpp"
#include "host/space.hpp"

namespace genielab::host {

PluginCall::PluginCall(const Plugin& plugin, const Job& job, std::uint64_t seed)
    : plugin_(plugin), job_(job) {
  services_.size = sizeof services_;
  services_.state = this;
  services_.workers = job.pool.threads();
  services_.seed = seed;
  services_.memory_budget = job.memory_budget;
  services_.parallel_for = [](void* state, std::size_t count, genielab_task task, void* closure,
                              genielab_error* error) {
    const PluginCall& self = from(state);
    return detail::guard(error, [&] {
      self.job_.pool.for_each(count, [&](std::size_t index, unsigned worker) {
        if (self.job_.is_cancelled()) {
          throw Error(GENIELAB_CANCELLED, "cancelled");
        }
        const InsidePlugin inside(self.plugin_, self.job_.label);
        detail::call(task, closure, index, worker);
      });
    });
  };
  services_.progress = [](void* state, double fraction) -> genielab_status {
    const Job& running = from(state).job_;
    if (running.progress) {
      running.progress(fraction);
    }
    return running.is_cancelled() ? GENIELAB_CANCELLED : GENIELAB_OK;
  };
  services_.log = [](void* state, const char* message) {
    if (from(state).job_.log) {
      from(state).job_.log(from(state).plugin_.name + ": " + message);
    }
  };
  services_.count_evaluations = [](void* state, std::uint64_t count) {
    if (const Space* space = from(state).space_) {
      space->count_evaluations(count);
    }
  };
  services_.extension = [](void* state, const char* name, std::uint32_t revision) -> const void* {
    const auto& offered = from(state).extensions_;
    const auto found = offered.find(name);
    return found != offered.end() && revision == 1 ? found->second : nullptr;
  };
}

void PluginCall::name_objects(const objects::Objects& objects,
                              std::span<const std::uint32_t> rows) {
  objects_ = &objects;
  rows_ = rows;
}

void PluginCall::work_on(const Space& space) {
  space_ = &space;
  name_objects(space.objects(), space.rows());
}

void PluginCall::run(const std::function<void()>& call) {
  std::optional<Error> failure;
  try {
    const InsidePlugin inside(plugin_, job_.label);
    call();
  } catch (const Error& error) {
    failure = error;
  }
  if (space_ != nullptr) {
    space_->throw_if_failed();
  }
  job_.stop_if_cancelled();  // A plugin that ignored the stop has worked on missing distances.
  if (!failure) {
    return;
  }
  if (own_failure_as_told_ && std::string_view(failure->what()) == own_failure_as_told_->what()) {
    std::rethrow_exception(own_failure_);
  }
  if (objects_ != nullptr) {
    throw_plugin_error(plugin_, *failure, *objects_, rows_);
  }
  throw_plugin_error(plugin_, *failure);
}

genielab_status PluginCall::tell_failure(genielab_error* error) noexcept {
  own_failure_ = std::current_exception();
  own_failure_as_told_ = current_error_for_plugin();
  *error = own_failure_as_told_->details();
  return own_failure_as_told_->status();
}

}  // namespace genielab::host
