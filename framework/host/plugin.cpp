#include "host/plugin.hpp"

#include <fmt/core.h>

#include "objects/errors.hpp"

namespace genielab::host {
namespace {

genielab_value raw_value(const Value& value) {
  if (const auto* text = std::get_if<std::string>(&value)) {
    return {0, text->c_str()};
  }
  if (const auto* truth = std::get_if<bool>(&value)) {
    return {*truth ? 1.0 : 0.0, nullptr};
  }
  if (const auto* integer = std::get_if<std::int64_t>(&value)) {
    return {static_cast<double>(*integer), nullptr};
  }
  return {std::get<double>(value), nullptr};
}

}  // namespace

std::string_view name_of(PluginKind kind) {
  switch (kind) {
    case PluginKind::metric:
      return "metric";
    case PluginKind::inequity:
      return "inequity";
    case PluginKind::strategy:
      return "mst";
    case PluginKind::method:
      break;
  }
  return "method";
}

std::string_view noun_for(PluginKind kind) {
  if (kind == PluginKind::inequity) {
    return "inequity index";
  }
  return kind == PluginKind::strategy ? "MST strategy" : name_of(kind);
}

std::string Plugin::title() const { return fmt::format("{} \"{}\"", noun_for(kind), name); }

const Parameter& Plugin::parameter(std::string_view parameter_name) const {
  return objects::find_parameter(parameters, parameter_name, title());
}

struct Configured::Storage {
  Arguments arguments;
  std::string json;
  std::vector<genielab_value> values;
  genielab_arguments raw{};
};

Configured::Configured(const Plugin& plugin, const Arguments& given) : plugin_(&plugin) {
  const auto storage = std::make_shared<Storage>();
  storage->arguments = objects::complete_arguments(plugin.parameters, given, plugin.title());
  for (const Parameter& parameter : plugin.parameters) {
    storage->values.push_back(raw_value(storage->arguments.at(parameter.name)));
  }
  std::string members;
  for (const auto& [key, value] : storage->arguments) {
    members +=
        fmt::format("{}{}:{}", members.empty() ? "" : ",", to_json_text(key), to_json_text(value));
  }
  storage->json = "{" + members + "}";
  storage->raw = {sizeof(genielab_arguments), storage->json.c_str(), storage->values.data(),
                  storage->values.size()};
  storage_ = storage;
}

const Arguments& Configured::arguments() const { return storage_->arguments; }

const genielab_arguments& Configured::raw() const { return storage_->raw; }

std::string Configured::spec() const {
  std::string text = plugin_->name;
  char separator = ':';
  for (const auto& [key, value] : arguments()) {
    if (value != plugin_->parameter(key).default_value) {
      text += fmt::format("{}{}=", separator, key);
      text += std::visit([](const auto& plain) { return fmt::format("{}", plain); }, value);
      separator = ',';
    }
  }
  return text;
}

Spec parse_spec(std::string_view text) {
  std::size_t end = text.find(':');
  Spec spec{std::string(text.substr(0, end)), {}};
  while (end != std::string_view::npos) {
    const std::size_t start = end + 1;
    end = text.find(',', start);
    const std::string_view item = text.substr(start, end - start);
    const std::size_t equals = item.find('=');
    if (equals == std::string_view::npos || equals == 0) {
      throw InputError(fmt::format(
          "\"{}\": \"{}\" is not key=value; write NAME:key=value,key=value", text, item));
    }
    const std::string key(item.substr(0, equals));
    if (!spec.arguments.emplace(key, std::string(item.substr(equals + 1))).second) {
      throw InputError(fmt::format("\"{}\" sets \"{}\" twice; keep one", text, key));
    }
  }
  return spec;
}

}  // namespace genielab::host
