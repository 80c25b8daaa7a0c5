// Where the relative paths of a config lead.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace genielab::experiment {

struct Folders {
  /// Tried in order: the config's own folder, then the data folder. With none, no file is found.
  std::vector<std::filesystem::path> places;

  std::optional<std::filesystem::path> find(const std::filesystem::path& path) const;

  /// The files that match a shell pattern in the first place that has any, sorted, and spelled
  /// relative to it. A path without wildcards, or that names a file as it stands, gives nothing.
  /// Throws InputError if no file matches.
  std::optional<std::vector<std::string>> expand(const std::string& pattern) const;

  /// The end of a message about a path that leads nowhere: where it was sought, and the nearest
  /// name that is there.
  std::string explain_missing(const std::filesystem::path& path) const;
};

/// `name` if that file exists, or else a config that comes with the program: "demo",
/// "configs/demo.json" or "paper/fm-index". Throws InputError.
std::filesystem::path find_config(const std::filesystem::path& name);

}  // namespace genielab::experiment
