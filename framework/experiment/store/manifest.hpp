// manifest.json: all that is needed to repeat a run, and all that it found.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "experiment/config/layout.hpp"
#include "experiment/store/cell.hpp"

namespace genielab::experiment {

struct Manifest {
  /// Resolved.
  Node config;
  /// Where the config's paths start: seen from the results folder, and as an absolute path. One
  /// holds if both are moved together, the other if the results are moved alone.
  std::vector<std::filesystem::path> config_folders;
  Layout layout;
  Provenance provenance;
  /// Whether the published values were given verdicts.
  bool checked = false;
  Results results;
  std::map<Cell, std::string> keys;
};

std::string manifest_json(const Manifest& manifest);

/// Of a results folder, with the drawings that its cells/ still holds. Throws InputError.
Manifest read_manifest(const std::filesystem::path& folder);

}  // namespace genielab::experiment
