#include "authoring/listing.hpp"

#include <fmt/format.h>

#include <cmath>

#include "objects/joined.hpp"

namespace genielab::authoring {
namespace {

/// The ends of an integer type's own range are no limit worth showing.
bool is_limit(const host::Parameter& parameter, double end) {
  return std::isfinite(end) && (parameter.type_name() != "integer" || std::abs(end) < 0x1p31 - 1);
}

std::vector<std::string> accepted_by(const host::Plugin& plugin) {
  return objects::names_of(plugin.kind == host::PluginKind::metric ? plugin.accepts() : 0);
}

std::string parameter_as_text(const host::Parameter& parameter) {
  std::string text =
      fmt::format("{}={} ({}", parameter.name, host::to_json_text(parameter.default_value),
                  parameter.type_name());
  if (is_limit(parameter, parameter.minimum)) {
    text += fmt::format(", at least {}", parameter.minimum);
  }
  if (is_limit(parameter, parameter.maximum)) {
    text += fmt::format(", at most {}", parameter.maximum);
  }
  if (parameter.auto_or) {
    text += ", or auto";
  }
  return text + (parameter.summary.empty() ? ")" : "): " + parameter.summary);
}

std::string parameter_as_json(const host::Parameter& parameter) {
  const auto limit = [&](double end) {
    return std::isfinite(end) ? host::to_json_text(end) : "null";
  };
  return fmt::format(
      R"({{"name": {}, "type": {}, "default": {}, "minimum": {}, "maximum": {}, "summary": {}}})",
      objects::json_string(parameter.name), objects::json_string(parameter.type_name()),
      host::to_json_text(parameter.default_value), limit(parameter.minimum),
      limit(parameter.maximum), objects::json_string(parameter.summary));
}

std::string plugin_as_json(const host::Plugin& plugin) {
  return fmt::format(
      "\n  "
      R"({{"kind": {}, "name": {}, "version": {}, "summary": {}, "accepts": [{}], )"
      R"("parameters": [{}], "file": {}}})",
      objects::json_string(host::name_of(plugin.kind)), objects::json_string(plugin.name),
      objects::json_string(plugin.version), objects::json_string(plugin.summary),
      objects::joined(accepted_by(plugin), ",", objects::json_string),
      objects::joined(plugin.parameters, ",", parameter_as_json),
      objects::json_string(plugin.file.string()));
}

}  // namespace

std::string listing_as_text(std::span<const host::Plugin> plugins) {
  std::string text;
  const auto add_detail = [&](std::string_view label, std::string_view detail) {
    text += fmt::format("  {:<11}{}\n", label, detail);
  };
  for (const host::Plugin& plugin : plugins) {
    text += fmt::format("{}{} {} {}{}{}\n", text.empty() ? "" : "\n", host::name_of(plugin.kind),
                        plugin.name, plugin.version, plugin.summary.empty() ? "" : ": ",
                        plugin.summary);
    if (const auto kinds = accepted_by(plugin); !kinds.empty()) {
      add_detail("accepts", objects::joined(kinds, ", "));
    }
    for (const host::Parameter& parameter : plugin.parameters) {
      add_detail("parameter", parameter_as_text(parameter));
    }
    add_detail("file", plugin.file.string());
  }
  return text;
}

std::string listing_as_json(std::span<const host::Plugin> plugins) {
  return fmt::format("[{}\n]\n", objects::joined(plugins, ",", plugin_as_json));
}

}  // namespace genielab::authoring
