// `genielab plugins check`: tries a library's plugins against the contract in plugin.h.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>

#include "io/read_options.hpp"

namespace genielab::authoring {

struct CheckSettings {
  /// `NAME[:key=value,...]`. Without it, every plugin of the library with its defaults.
  std::optional<std::string> plugin;
  /// A file of objects, in place of generated ones.
  std::optional<std::string> objects;
  io::ReadOptions read_options;
  std::uint64_t seed = 0;
  /// For loading the library, for each sample, and for shrinking each counterexample.
  double timeout_seconds = 20;
};

/// Prints each verdict on standard output as it comes, and returns whether none was a failure.
/// Only child processes load the library. Throws InputError.
bool check_library(const std::filesystem::path& file, const CheckSettings& settings);

}  // namespace genielab::authoring
