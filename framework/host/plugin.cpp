#include "host/plugin.hpp"

#include <fmt/format.h>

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

bool needs_quotes(std::string_view value) {
  return value.find(',') != std::string_view::npos || value.starts_with('"');
}

std::string quoted_if_need_be(const std::string& value) {
  if (!needs_quotes(value)) {
    return value;
  }
  std::string quoted = "\"";
  for (const char letter : value) {
    quoted.append(letter == '"' ? 2 : 1, letter);
  }
  return quoted + '"';
}

/// The value that starts `text`, and the room that it takes there. Needless quotes are part of it.
std::pair<std::string, std::size_t> leading_value(std::string_view text) {
  const std::string_view bare = text.substr(0, text.find(','));
  std::string inside;
  for (std::size_t at = 1; text.starts_with('"') && at < text.size(); ++at) {
    if (text[at] == '"' && !text.substr(++at).starts_with('"')) {
      if (needs_quotes(inside) && (at == text.size() || text[at] == ',')) {
        return {inside, at};
      }
      break;
    }
    inside += text[at];
  }
  return {std::string(bare), bare.size()};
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
    case PluginKind::tree_method:
      return "tree-method";
    case PluginKind::method:
      break;
  }
  return "method";
}

std::string_view noun_for(PluginKind kind) {
  if (kind == PluginKind::inequity) {
    return "inequity index";
  }
  if (kind == PluginKind::tree_method) {
    return "method";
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
                  storage->values.size(), plugin.context.get()};
  storage_ = storage;
}

const Arguments& Configured::arguments() const { return storage_->arguments; }

const genielab_arguments& Configured::raw() const { return storage_->raw; }

Spec Configured::changed() const {
  Spec parts{plugin_->name, arguments()};
  std::erase_if(parts.arguments, [&](const auto& argument) {
    return argument.second == plugin_->parameter(argument.first).default_value;
  });
  return parts;
}

std::string Spec::text() const {
  std::string whole = name;
  char separator = ':';
  for (const auto& [key, value] : arguments) {
    whole += fmt::format("{}{}={}", separator, key, quoted_if_need_be(objects::plain_text(value)));
    separator = ',';
  }
  return whole;
}

Spec parse_spec(std::string_view text) {
  std::size_t end = text.find(':');
  Spec spec{std::string(text.substr(0, end)), {}};
  while (end < text.size()) {
    const std::size_t start = end + 1;
    const std::string_view item = text.substr(start, text.find(',', start) - start);
    const std::size_t equals = item.find('=');
    if (equals == std::string_view::npos || equals == 0) {
      throw InputError(fmt::format(
          "\"{}\": \"{}\" is not key=value; write NAME:key=value,key=value", text, item));
    }
    const std::string key(item.substr(0, equals));
    const auto [value, length] = leading_value(text.substr(start + equals + 1));
    end = start + equals + 1 + length;
    if (!spec.arguments.emplace(key, value).second) {
      throw InputError(fmt::format("\"{}\" sets \"{}\" twice; keep one", text, key));
    }
  }
  return spec;
}

}  // namespace genielab::host
