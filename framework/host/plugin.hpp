// A loaded plugin, and one with its arguments chosen.
#pragma once

#include <genielab/plugin.h>

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <filesystem>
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
};

/// As the command line spells it: "metric", "inequity", "mst" or "method".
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
  std::filesystem::path file;
  genielab_plugin descriptor{};

  /// genielab_metric, genielab_inequity, genielab_strategy or genielab_method, as `kind` says.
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
  /// `name` or `name:key=value,...`, without the arguments that have their default.
  std::string spec() const;
  const genielab_arguments& raw() const;

 private:
  struct Storage;
  const Plugin* plugin_;
  std::shared_ptr<const Storage> storage_;
};

/// `NAME[:key=value,...]` taken apart. Values stay text.
struct Spec {
  std::string name;
  Arguments arguments;
};

/// Throws InputError.
Spec parse_spec(std::string_view text);

}  // namespace genielab::host
