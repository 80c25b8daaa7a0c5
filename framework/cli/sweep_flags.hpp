// What `run`, `verify` and `report` have in common.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "cli/environment.hpp"
#include "experiment/outcome/outcome.hpp"
#include "experiment/plan/resources.hpp"

namespace genielab::cli {

struct SweepFlags {
  EnvironmentFlags environment;
  std::optional<std::string> data_dir;

  Option data_dir_option();

  /// Throws InputError if --data-dir is no folder.
  experiment::Resources resources(const host::Registry& registry,
                                  const host::ThreadPool& pool) const;
};

/// Prints the tables and where the page is, and returns the exit status.
int present(const experiment::Outcome& outcome, const std::filesystem::path& folder);

}  // namespace genielab::cli
