// Which plugin a thread is running, and on what, for a client that reports crashes.
#pragma once

#include <string>
#include <utility>

#include "host/plugin.hpp"

namespace genielab::host {

/// Marks the calling thread as being inside a plugin.
class InsidePlugin {
 public:
  struct Place {
    const Plugin* plugin;
    const std::string* label;
  };

  InsidePlugin(const Plugin& plugin, const std::string& label)
      : outer_(std::exchange(place_, {&plugin, &label})) {}
  ~InsidePlugin() { place_ = outer_; }
  InsidePlugin(const InsidePlugin&) = delete;
  InsidePlugin& operator=(const InsidePlugin&) = delete;

  static Place place() { return place_; }

 private:
  static inline thread_local constinit Place place_{nullptr, nullptr};
  Place outer_;
};

}  // namespace genielab::host
