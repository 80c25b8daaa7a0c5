// What a sweep leaves in its results folder for people to read.
#pragma once

#include <filesystem>

#include "experiment/outcome/outcome.hpp"
#include "experiment/store/folder_lock.hpp"
#include "experiment/store/manifest.hpp"

namespace genielab::report {

/// Writes each of tables_of(outcome) as tables/NAME.csv, .md and .tex, each figure as
/// figures/NAME.svg, and report.html, all atomically. `folder` must exist.
void write_sweep_report(const experiment::Outcome& outcome, const std::filesystem::path& folder);

/// The end of a run: under the folder's lock, writes the results, the manifest and that report.
experiment::Outcome publish_sweep(const experiment::Manifest& manifest,
                                  const std::filesystem::path& folder,
                                  const experiment::FolderLock::Warn& warn);

}  // namespace genielab::report
