// A loaded plugin, and one with its arguments chosen.
#pragma once

#include <genielab/tree_method.h>

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <exception>
#include <filesystem>
#include <functional>
#include <genielab/plugin/parameters.hpp>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "objects/objects.hpp"
#include "objects/parameter.hpp"

namespace genielab::host {

enum class PluginKind : std::uint32_t {
  metric = GENIELAB_METRIC,
  inequity = GENIELAB_INEQUITY,
  strategy = GENIELAB_STRATEGY,
  method = GENIELAB_METHOD,
  tree_method = GENIELAB_TREE_METHOD,
};

/// As users spell it: "metric", "inequity", "mst", "method" or "tree-method".
std::string_view name_of(PluginKind kind);
/// As a message says it: "inequity index", "MST strategy" and so on.
std::string_view noun_for(PluginKind kind);

using objects::Arguments;
using objects::Parameter;
using objects::to_json_text;
using objects::Value;

/// A copy of a struct that starts with its size, in which fields unknown to its author are zero.
template <class Table>
Table read_table(const void* table) {
  Table copy{};
  std::memcpy(&copy, table, std::min(sizeof copy, *static_cast<const std::size_t*>(table)));
  return copy;
}

struct Plugin {
  PluginKind kind = PluginKind::metric;
  std::string name;
  std::string version;
  std::string summary;
  std::vector<Parameter> parameters;
  /// Empty for a plugin that was registered from memory.
  std::filesystem::path file;
  genielab_plugin descriptor{};
  std::shared_ptr<const void> context;
  /// May be null. Gives the C++ exception, if any, behind the plugin's latest failure.
  std::function<std::exception_ptr()> take_exception;

  /// genielab_metric, genielab_inequity and so on, as `kind` says.
  template <class Table>
  Table calls() const {
    return read_table<Table>(descriptor.calls);
  }

  /// Of a metric.
  objects::Kinds accepts() const { return calls<genielab_metric>().accepts; }

  /// For messages: `metric "hamming"`.
  std::string title() const;

  /// Throws InputError with the nearest name.
  const Parameter& parameter(std::string_view parameter_name) const;
};

/// `owner` is "plugin" or "parameter". Throws Failure with the rule for names.
void check_name(const std::string& name, std::string_view owner);

/// Reads and checks a descriptor. Throws Failure with the cause.
Plugin read_descriptor(const genielab_plugin* descriptor, const std::filesystem::path& file);

/// `NAME[:key=value,...]` taken apart. Values stay text. One that holds a comma is quoted as in
/// CSV.
struct Spec {
  std::string name;
  Arguments arguments;

  /// Put together again.
  std::string text() const;
};

/// A plugin with checked and complete arguments. Cheap to copy. The plugin must outlive it.
class Configured {
 public:
  /// Throws InputError for an unknown key, or a value of the wrong type or range.
  explicit Configured(const Plugin& plugin, const Arguments& given = {});

  const Plugin& plugin() const { return *plugin_; }
  /// With the defaults.
  const Arguments& arguments() const;
  /// The same as one JSON object with sorted keys.
  std::string_view json() const { return raw().json; }
  /// Without the arguments that have their default.
  Spec changed() const;
  /// The same as `name` or `name:key=value,...`.
  std::string spec() const { return changed().text(); }
  const genielab_arguments& raw() const;

 private:
  struct Storage;
  const Plugin* plugin_;
  std::shared_ptr<const Storage> storage_;
};

/// Throws InputError.
Spec parse_spec(std::string_view text);

}  // namespace genielab::host
