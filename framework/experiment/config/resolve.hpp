// Writing a config out in full.
#pragma once

#include <filesystem>

#include "experiment/config/folders.hpp"
#include "experiment/json/node.hpp"

namespace genielab::experiment {

/// Throws InputError.
Node read_config_text(const std::filesystem::path& file);

/// The same config with one entry for each data set and each method, under a name of its own:
/// without imports, sweeps, patterns or placeholders. Throws InputError.
Node resolve_config(Node config, const Folders& folders);

}  // namespace genielab::experiment
