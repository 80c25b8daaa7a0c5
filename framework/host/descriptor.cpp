// Reads what a library says about one of its plugins, and refuses what would fail later.
#include <fmt/format.h>

#include <algorithm>

#include "host/plugin.hpp"
#include "objects/errors.hpp"

namespace genielab::host {
namespace {

std::string text_or_empty(const char* text) { return text != nullptr ? text : ""; }

bool is_one_of(std::string_view name, std::initializer_list<std::string_view> names) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

std::string checked_name(const char* text, std::string_view owner) {
  std::string name = text_or_empty(text);
  check_name(name, owner);
  return name;
}

Value default_of(const genielab_parameter& raw) {
  switch (raw.type) {
    case GENIELAB_NUMBER:
    case GENIELAB_INTEGER:
      return raw.default_value.number;
    case GENIELAB_BOOLEAN:
      return raw.default_value.number != 0;
    case GENIELAB_TEXT:
      return text_or_empty(raw.default_value.text);
    default:
      throw Failure(fmt::format("parameter \"{}\" has the unknown type {}", raw.name, raw.type));
  }
}

Parameter read_parameter(const genielab_parameter* pointer) {
  if (pointer == nullptr) {
    throw Failure("one of its parameters is a null pointer");
  }
  const auto raw = read_table<genielab_parameter>(pointer);
  Parameter parameter{checked_name(raw.name, "parameter"), text_or_empty(raw.summary)};
  if (raw.minimum != 0 || raw.maximum != 0) {
    parameter.minimum = raw.minimum;
    parameter.maximum = raw.maximum;
  }
  const bool is_number = raw.type == GENIELAB_NUMBER || raw.type == GENIELAB_INTEGER;
  Value stated = default_of(raw);
  parameter.default_value = raw.type == GENIELAB_INTEGER ? Value(std::int64_t{0}) : stated;
  parameter.names_inequity =
      raw.type == GENIELAB_TEXT && (raw.flags & GENIELAB_NAMES_INEQUITY) != 0;
  if (is_number && (raw.flags & GENIELAB_MAY_BE_AUTO) != 0) {
    parameter.auto_or = parameter.default_value;
    stated = raw.default_value.text != nullptr ? Value(raw.default_value.text) : stated;
  }
  try {
    parameter.default_value = parameter.check(stated);
  } catch (const InputError& error) {
    throw Failure(fmt::format("the default of {}", error.what()));
  }
  return parameter;
}

template <class Calls>
std::string_view missing_result(const Calls& calls) {
  const bool one = (calls.hierarchy != nullptr) != (calls.partition != nullptr);
  return one ? "" : "exactly one of `hierarchy` and `partition`";
}

/// Empty if the table of calls has all that its kind requires.
std::string_view missing_call(const Plugin& plugin) {
  switch (plugin.kind) {
    case PluginKind::metric: {
      const auto calls = plugin.calls<genielab_metric>();
      const bool complete =
          calls.bind != nullptr && (calls.accepts & (objects::all_kinds | GENIELAB_OPAQUE)) != 0;
      return complete ? "" : "`bind` and a kind of object in `accepts`";
    }
    case PluginKind::inequity:
      return plugin.calls<genielab_inequity>().evaluate != nullptr ? "" : "`evaluate`";
    case PluginKind::strategy:
      return plugin.calls<genielab_strategy>().build != nullptr ? "" : "`build`";
    case PluginKind::tree_method:
      return missing_result(plugin.calls<genielab_tree_method>());
    case PluginKind::method:
      break;
  }
  return missing_result(plugin.calls<genielab_method>());
}

/// Flags and configs could not tell these names from their own.
void refuse_reserved_names(const Plugin& plugin) {
  const bool on_a_tree = plugin.kind == PluginKind::tree_method;
  const bool is_method = on_a_tree || plugin.kind == PluginKind::method;
  if (is_method && (plugin.name == "single" || (plugin.name == "genie" && !on_a_tree))) {
    throw Failure(fmt::format("{} is part of genielab; rename the plugin", plugin.title()));
  }
  for (const Parameter& parameter : plugin.parameters) {
    const bool is_method_key =
        is_one_of(parameter.name, {"label", "k", "threads", "sweep", "paired", "exclude"});
    const bool is_tree_key = is_one_of(parameter.name, {"mst", "mutual_reachability", "outliers"});
    if (parameter.name == "name" || (is_method && is_method_key) || (on_a_tree && is_tree_key)) {
      throw Failure(
          fmt::format("{} declares \"{}\", which is a key of configs; rename the parameter",
                      plugin.title(), parameter.name));
    }
  }
}

}  // namespace

void check_name(const std::string& name, std::string_view owner) {
  const auto is_letter = [](char c) { return c >= 'a' && c <= 'z'; };
  const auto is_allowed = [&](char c) {
    return is_letter(c) || (c >= '0' && c <= '9') || c == '_' || c == '-';
  };
  if (name.empty() || !is_letter(name[0]) || !std::all_of(name.begin(), name.end(), is_allowed)) {
    throw Failure(fmt::format(
        "\"{}\" is no name for a {}; use lower-case letters, digits, _ and -, and start with a "
        "letter",
        name, owner));
  }
}

Plugin read_descriptor(const genielab_plugin* descriptor, const std::filesystem::path& file) {
  if (descriptor == nullptr) {
    throw Failure("one of its descriptors is a null pointer");
  }
  const auto raw = read_table<genielab_plugin>(descriptor);
  Plugin plugin{static_cast<PluginKind>(raw.kind),
                checked_name(raw.name, "plugin"),
                text_or_empty(raw.version),
                text_or_empty(raw.summary),
                {},
                file,
                raw};
  if (raw.kind < GENIELAB_METRIC || raw.kind > GENIELAB_TREE_METHOD) {
    throw Failure(fmt::format("\"{}\" is of the unknown kind {}; it may need a newer genielab",
                              plugin.name, raw.kind));
  }
  const std::string_view missing = raw.calls != nullptr ? missing_call(plugin) : "`calls`";
  if (!missing.empty()) {
    throw Failure(fmt::format("{} must set {}", plugin.title(), missing));
  }
  for (std::size_t i = 0; i < raw.parameter_count; ++i) {
    Parameter parameter = read_parameter(raw.parameters != nullptr ? raw.parameters[i] : nullptr);
    if (std::any_of(plugin.parameters.begin(), plugin.parameters.end(),
                    [&](const Parameter& other) { return other.name == parameter.name; })) {
      throw Failure(fmt::format("{} declares \"{}\" twice", plugin.title(), parameter.name));
    }
    plugin.parameters.push_back(std::move(parameter));
  }
  refuse_reserved_names(plugin);
  return plugin;
}

}  // namespace genielab::host
