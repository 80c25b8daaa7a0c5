// One call of a plugin, and the job as that plugin sees it.
#pragma once

#include <genielab/plugin.h>

#include <exception>
#include <functional>
#include <genielab/plugin/error.hpp>
#include <map>
#include <optional>
#include <string>

#include "host/job.hpp"
#include "host/plugin.hpp"

namespace genielab::host {

class Space;

class PluginCall {
 public:
  PluginCall(const Plugin& plugin, const Job& job, std::uint64_t seed);
  PluginCall(const PluginCall&) = delete;
  PluginCall& operator=(const PluginCall&) = delete;

  const genielab_services* services() const { return &services_; }
  const Job& job() const { return job_; }

  /// Offers revision 1 of an extension. Its calls receive this object as their state.
  void offer(std::string name, const void* extension) { extensions_[std::move(name)] = extension; }
  static PluginCall& from(void* state) { return *static_cast<PluginCall*>(state); }

  /// For the ids of the objects in an error. Rank r is row rows[r].
  void name_objects(const objects::Objects& objects, std::span<const std::uint32_t> rows);

  /// The space that the plugin works on, which names the objects too, and takes the count of
  /// evaluations. Its own errors go first, whatever the plugin made of them.
  void work_on(const Space& space);

  /// Runs `call`, which enters the plugin and throws Error, and throws the framework's exceptions.
  void run(const std::function<void()>& call);

  /// Runs `body` on behalf of the plugin. If the plugin passes its failure on, run() throws that
  /// as it was.
  template <class Body>
  genielab_status serve(genielab_error* error, Body body) noexcept {
    try {
      body();
      return GENIELAB_OK;
    } catch (...) {
      return tell_failure(error);
    }
  }

 private:
  genielab_status tell_failure(genielab_error* error) noexcept;

  const Plugin& plugin_;
  const Job& job_;
  const Space* space_ = nullptr;
  const objects::Objects* objects_ = nullptr;
  std::span<const std::uint32_t> rows_;
  std::map<std::string, const void*> extensions_;
  genielab_services services_{};
  std::exception_ptr own_failure_;
  std::optional<Error> own_failure_as_told_;
};

}  // namespace genielab::host
