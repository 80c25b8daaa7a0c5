// A job as a plugin sees it.
#pragma once

#include <genielab/plugin.h>

#include <cstdint>
#include <functional>
#include <map>
#include <string>

#include "host/job.hpp"
#include "host/plugin.hpp"

namespace genielab::host {

/// The services for one call of one plugin.
class LentServices {
 public:
  LentServices(const Plugin& plugin, const Job& job, std::uint64_t seed,
               std::function<void(std::uint64_t)> count_evaluations);
  LentServices(const LentServices&) = delete;
  LentServices& operator=(const LentServices&) = delete;

  const genielab_services* raw() const { return &raw_; }

  /// Offers revision 1 of an extension. Its calls receive this object as their state.
  void offer(std::string name, const void* extension) { extensions_[std::move(name)] = extension; }

  static LentServices& from(void* state) { return *static_cast<LentServices*>(state); }

 private:
  const Plugin& plugin_;
  const Job& job_;
  std::function<void(std::uint64_t)> count_evaluations_;
  std::map<std::string, const void*> extensions_;
  genielab_services raw_{};
};

}  // namespace genielab::host
