#include "host/registry.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <set>
#include <sstream>
#include <tuple>

#include "host/installation.hpp"
#include "host/library.hpp"
#include "objects/errors.hpp"
#include "objects/nearest_name.hpp"

namespace genielab::host {
namespace {

namespace fs = std::filesystem;

std::string environment_variable(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

/// Relative if the user has none.
fs::path user_plugin_folder() {
  fs::path data = environment_variable("XDG_DATA_HOME");
  if (!data.is_absolute()) {
    data = fs::path(environment_variable("HOME")) / ".local/share";
  }
  return data / "genielab/plugins";
}

genielab_library read_library(const fs::path& file) {
  const auto entry =
      reinterpret_cast<decltype(&genielab_entry)>(load_symbol(file, "genielab_entry"));
  if (entry == nullptr) {
    throw Failure(
        "it has no genielab_entry symbol, so it is not a plugin; add GENIELAB_EXPORT, or move it "
        "out of the plugin folder");
  }
  const genielab_library* pointer = entry();
  if (pointer == nullptr) {
    throw Failure("its genielab_entry returned null; a plugin's constructor may have thrown");
  }
  const auto library = read_table<genielab_library>(pointer);
  if (library.abi_major != GENIELAB_ABI_MAJOR) {
    throw Failure(fmt::format(
        "it is built for plugin ABI {}, and this genielab has ABI {}; rebuild it against this "
        "genielab's headers{}",
        library.abi_major, GENIELAB_ABI_MAJOR,
        library.abi_major > GENIELAB_ABI_MAJOR ? ", or upgrade genielab" : ""));
  }
  if (library.plugins == nullptr || library.plugin_count == 0) {
    throw Failure("it lists no plugins");
  }
  return library;
}

auto identity_of(const Plugin& plugin) { return std::tie(plugin.kind, plugin.name); }

std::string place_of(const Plugin& plugin) {
  return plugin.file.empty() ? "the program" : plugin.file.string();
}

/// These names were free in 1.0, so a user's plugin that has one keeps it.
bool gives_way(const Plugin& plugin) {
  const std::set<std::string_view> names{"approximate", "correlation", "gower"};
  return names.contains(plugin.name) && plugin.file.parent_path() == built_in_plugin_folder();
}

}  // namespace

std::vector<fs::path> plugin_search_path(std::span<const fs::path> extra) {
  std::vector<fs::path> places{built_in_plugin_folder()};
  for (const fs::path& place : extra) {
    std::error_code error;
    if (!fs::exists(place, error)) {
      throw InputError(fmt::format("`plugin_dir` {}: {}", place.string(),
                                   error ? error.message() : "there is no such folder"));
    }
    places.push_back(place);
  }
  std::istringstream list(environment_variable("GENIELAB_PLUGIN_PATH"));
  for (std::string place; std::getline(list, place, ':');) {
    if (!place.empty()) {
      places.emplace_back(place);
    }
  }
  if (const fs::path place = user_plugin_folder(); place.is_absolute()) {
    places.push_back(place);
  }
  return places;
}

std::vector<fs::path> libraries_at(const fs::path& place) {
  std::error_code ignored;  // A folder that is missing or unreadable holds no plugins.
  if (fs::is_regular_file(place, ignored)) {
    return {place};
  }
  std::vector<fs::path> files;
  for (const auto& entry : fs::directory_iterator(place, ignored)) {
    if (entry.path().extension() == ".so" && !entry.is_directory(ignored)) {
      files.push_back(entry.path());
    }
  }
  std::sort(files.begin(), files.end());
  return files;
}

std::vector<Plugin> load_plugins(const fs::path& file) {
  try {
    const genielab_library library = read_library(file);
    std::vector<Plugin> plugins;
    for (const genielab_plugin* descriptor : std::span(library.plugins, library.plugin_count)) {
      plugins.push_back(read_descriptor(descriptor, fs::absolute(file).lexically_normal()));
    }
    return plugins;
  } catch (const Failure& error) {
    throw Failure(fmt::format("{}: {}", file.string(), error.what()));
  }
}

Registry::Registry(std::span<const fs::path> places, std::span<const InMemoryPlugin> in_memory) {
  std::set<fs::path> seen;
  for (const fs::path& place : places) {
    for (const fs::path& file : libraries_at(place)) {
      std::error_code unresolved;
      if (!seen.insert(fs::canonical(file, unresolved)).second && !unresolved) {
        continue;
      }
      try {
        const std::vector<Plugin> found = load_plugins(file);
        plugins_.insert(plugins_.end(), found.begin(), found.end());
      } catch (const Failure& error) {
        problems_.emplace_back(error.what());
      }
    }
  }
  for (const InMemoryPlugin& given : in_memory) {
    plugins_.push_back(read_descriptor(given.descriptor, {}));
    plugins_.back().context = given.context;
  }
  std::stable_sort(plugins_.begin(), plugins_.end(), [](const Plugin& a, const Plugin& b) {
    return identity_of(a) < identity_of(b);
  });
  for (std::size_t later = plugins_.size(); later-- > 1;) {
    const auto earlier = plugins_.begin() + static_cast<std::ptrdiff_t>(later - 1);
    if (identity_of(*earlier) == identity_of(plugins_[later]) && gives_way(*earlier)) {
      plugins_.erase(earlier);
    }
  }
  const auto twin = std::adjacent_find(plugins_.begin(), plugins_.end(), [](auto& a, auto& b) {
    return identity_of(a) == identity_of(b);
  });
  if (twin != plugins_.end()) {
    throw InputError(fmt::format("{} is in both {} and {}; remove one, or rename its plugin",
                                 twin->title(), place_of(twin[0]), place_of(twin[1])));
  }
}

std::vector<std::string> Registry::warnings(std::span<const fs::path> named) const {
  std::vector<std::string> warnings;
  warnings.reserve(problems_.size());
  for (const std::string& problem : problems_) {
    warnings.push_back("skipped " + problem);
  }
  for (const fs::path& place : named) {
    if (libraries_at(place).empty()) {
      warnings.push_back(fmt::format(
          "`plugin_dir` {} holds no .so file; folders inside it are not searched", place.string()));
    }
  }
  return warnings;
}

std::vector<std::string> Registry::names(PluginKind kind) const {
  std::vector<std::string> names;
  for (const Plugin& plugin : plugins_) {
    if (plugin.kind == kind) {
      names.push_back(plugin.name);
    }
  }
  return names;
}

const Plugin* Registry::find(PluginKind kind, std::string_view name) const {
  for (const Plugin& plugin : plugins_) {
    if (plugin.kind == kind && plugin.name == name) {
      return &plugin;
    }
  }
  return nullptr;
}

const Plugin& Registry::get(PluginKind kind, std::string_view name) const {
  if (const Plugin* plugin = find(kind, name)) {
    return *plugin;
  }
  throw InputError(fmt::format(
      "unknown {} \"{}\"; {}. Add your own with `plugin_dir`", noun_for(kind), name,
      objects::suggest_name(kind == PluginKind::metric ? objects::own_metric_name(name) : name,
                            names(kind))));
}

Configured Registry::configure(PluginKind kind, std::string_view spec) const {
  const Spec parts = parse_spec(spec);
  return Configured(get(kind, parts.name), parts.arguments);
}

}  // namespace genielab::host
