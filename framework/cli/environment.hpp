// The flags that every computing command has, and what they set up.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/command.hpp"
#include "host/registry.hpp"
#include "host/thread_pool.hpp"

namespace genielab::cli {

struct EnvironmentFlags {
  std::optional<std::int64_t> threads;
  std::vector<std::string> plugin_dirs;

  Option threads_option();
  Option plugin_dir_option();

  /// As ThreadPool takes it. Throws InputError.
  unsigned thread_count() const;
  /// Warns about each library that does not load.
  host::Registry load_registry() const;
};

/// One line on standard error, from any thread, clear of the progress display. The engine's
/// settings are spelled as flags.
void note(std::string_view line);
void warn(std::string_view line);
void print_error(std::string_view line);

}  // namespace genielab::cli
