// Finding and loading plugin libraries.
#pragma once

#include <filesystem>
#include <genielab/in_memory_plugin.hpp>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "host/plugin.hpp"

namespace genielab::host {

/// Where plugins are looked for: the install, `extra`, GENIELAB_PLUGIN_PATH and the user's data
/// folder. Never the working directory unless it is named. Throws InputError if one of `extra`
/// is not there.
std::vector<std::filesystem::path> plugin_search_path(std::span<const std::filesystem::path> extra);

/// The *.so files directly in a folder, or the place itself if it is a file.
std::vector<std::filesystem::path> libraries_at(const std::filesystem::path& place);

/// The plugins of one library, which stays loaded. Throws Failure with the cause and the remedy.
std::vector<Plugin> load_plugins(const std::filesystem::path& file);

class Registry {
 public:
  /// Loads the libraries at each place. A bad library becomes one of warnings(). Two plugins
  /// of one kind and name are an InputError.
  explicit Registry(std::span<const std::filesystem::path> places,
                    std::span<const InMemoryPlugin> in_memory = {});

  /// By kind, then name.
  const std::vector<Plugin>& plugins() const { return plugins_; }
  /// One for each library that did not load, and for each named folder that holds no library.
  std::vector<std::string> warnings(std::span<const std::filesystem::path> named) const;
  std::vector<std::string> names(PluginKind kind) const;

  /// Null if there is none.
  const Plugin* find(PluginKind kind, std::string_view name) const;
  /// Throws InputError with the nearest name.
  const Plugin& get(PluginKind kind, std::string_view name) const;
  /// From `NAME[:key=value,...]`. Throws InputError.
  Configured configure(PluginKind kind, std::string_view spec) const;

 private:
  std::vector<Plugin> plugins_;
  std::vector<std::string> problems_;
};

}  // namespace genielab::host
