// A checked config. docs/experiments.md describes the format and configs/schema.json mirrors it.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "experiment/config/dataset_settings.hpp"
#include "experiment/config/folders.hpp"
#include "experiment/config/layout.hpp"
#include "experiment/config/method_settings.hpp"

namespace genielab::experiment {

/// The registry that it was read with must outlive it.
struct Config {
  /// A config of the same meaning, with every entry and every plugin's defaults written out.
  Node resolved;
  Layout layout;
  /// By row and by column of the layout.
  std::vector<DatasetSettings> datasets;
  std::vector<MethodSettings> methods;
  /// The inequity indices that the figures draw, by FigureRequest::index.
  std::map<std::string, host::Configured> figure_indices;
  /// Whether timed cells that could share a tree do, each counting its time in full.
  bool time_trees_once = false;
};

/// Opens no data file, though it lists folders for patterns and reads imports. Throws InputError
/// with the JSON path and the nearest valid name.
Config read_config(Node root, const host::Registry& registry, const Folders& folders);

/// The same from text that messages call `name`. With no folders it touches no file at all.
Config parse_config(std::string_view text, const std::string& name, const host::Registry& registry,
                    const Folders& folders = {});

}  // namespace genielab::experiment
