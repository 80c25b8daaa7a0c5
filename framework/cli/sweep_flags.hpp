// What `run`, `verify` and `report` have in common.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "cli/environment.hpp"
#include "experiment/plan/resources.hpp"
#include "experiment/store/manifest.hpp"

namespace genielab::cli {

struct SweepFlags {
  EnvironmentFlags environment;
  std::optional<std::string> data_dir;

  Option data_dir_option();

  /// Throws InputError if --data-dir is no folder.
  experiment::Resources resources(const host::Registry& registry,
                                  const host::ThreadPool& pool) const;
};

/// Writes the tables, figures and page into the folder, prints the tables, and returns the exit
/// status.
int present(const experiment::Manifest& manifest, const std::filesystem::path& folder);

}  // namespace genielab::cli
