#include "host/plugin.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cmath>
#include <optional>

#include "data/errors.hpp"
#include "data/nearest_name.hpp"

namespace genielab::host {
namespace {

/// Every integer up to this size is a double.
constexpr double largest_integer = 0x1p53;

std::string json_string(std::string_view text) {
  std::string quoted = "\"";
  for (const char letter : text) {
    if (letter == '"' || letter == '\\') {
      quoted += {'\\', letter};
    } else if (static_cast<unsigned char>(letter) < ' ') {
      quoted += fmt::format("\\u{:04x}", static_cast<int>(letter));
    } else {
      quoted += letter;
    }
  }
  return quoted + '"';
}

std::optional<double> number_in(const Value& value) {
  if (const auto* integer = std::get_if<std::int64_t>(&value)) {
    return static_cast<double>(*integer);
  }
  if (const auto* number = std::get_if<double>(&value)) {
    return *number;
  }
  if (const auto* text = std::get_if<std::string>(&value)) {
    double number = 0;
    const char* end = text->data() + text->size();
    const auto [stop, error] = std::from_chars(text->data(), end, number);
    if (error == std::errc() && stop == end) {
      return number;
    }
  }
  return std::nullopt;
}

/// `value` as the alternative that `model` holds.
std::optional<Value> in_type_of(const Value& model, const Value& value) {
  if (std::holds_alternative<std::string>(model)) {
    return value.index() == model.index() ? std::optional(value) : std::nullopt;
  }
  if (std::holds_alternative<bool>(model)) {
    for (const bool truth : {false, true}) {
      if (value == Value(truth) || value == Value(to_json_text(truth))) {
        return truth;
      }
    }
    return std::nullopt;
  }
  const std::optional<double> number = number_in(value);
  if (!number || std::isnan(*number)) {
    return std::nullopt;
  }
  if (std::holds_alternative<double>(model)) {
    return *number;
  }
  if (*number != std::floor(*number) || std::abs(*number) > largest_integer) {
    return std::nullopt;
  }
  return static_cast<std::int64_t>(*number);
}

std::string range_text(double minimum, double maximum) {
  if (maximum >= largest_integer) {
    return fmt::format("at least {}", minimum);
  }
  if (minimum <= -largest_integer) {
    return fmt::format("at most {}", maximum);
  }
  return fmt::format("from {} to {}", minimum, maximum);
}

genielab_value raw_value(const Value& value) {
  if (const auto* text = std::get_if<std::string>(&value)) {
    return {0, text->c_str()};
  }
  if (const auto* truth = std::get_if<bool>(&value)) {
    return {*truth ? 1.0 : 0.0, nullptr};
  }
  return {*number_in(value), nullptr};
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

std::string to_json_text(const Value& value) {
  if (const auto* text = std::get_if<std::string>(&value)) {
    return json_string(*text);
  }
  if (const auto* number = std::get_if<double>(&value); number != nullptr && std::isinf(*number)) {
    return *number > 0 ? "\"inf\"" : "\"-inf\"";
  }
  return std::visit([](const auto& plain) { return fmt::format("{}", plain); }, value);
}

std::string_view Parameter::type_name() const {
  constexpr std::string_view names[] = {"boolean", "integer", "number", "text"};
  return names[default_value.index()];
}

Value Parameter::check(const Value& value) const {
  std::optional<Value> typed = in_type_of(default_value, value);
  if (!typed) {
    constexpr std::string_view wanted[] = {"true or false", "a whole number", "a number", "text"};
    throw InputError(fmt::format("\"{}\" must be {}, not {}", name, wanted[default_value.index()],
                                 to_json_text(value)));
  }
  if (!std::holds_alternative<std::string>(*typed)) {
    const double number = raw_value(*typed).number;
    if (number < minimum || number > maximum) {
      throw InputError(
          fmt::format("\"{}\" must be {}, not {}", name, range_text(minimum, maximum), number));
    }
  }
  return std::move(*typed);
}

std::string Plugin::title() const { return fmt::format("{} \"{}\"", noun_for(kind), name); }

const Parameter& Plugin::parameter(std::string_view parameter_name) const {
  std::vector<std::string> names;
  for (const Parameter& candidate : parameters) {
    if (candidate.name == parameter_name) {
      return candidate;
    }
    names.push_back(candidate.name);
  }
  throw InputError(
      fmt::format("{} has no parameter \"{}\"; {}", title(), parameter_name,
                  names.empty() ? "it takes none" : data::suggest_name(parameter_name, names)));
}

struct Configured::Storage {
  Arguments arguments;
  std::string json;
  std::vector<genielab_value> values;
  genielab_arguments raw{};
};

Configured::Configured(const Plugin& plugin, const Arguments& given) : plugin_(&plugin) {
  const auto storage = std::make_shared<Storage>();
  for (const auto& [key, value] : given) {
    const Parameter& parameter = plugin.parameter(key);
    try {
      storage->arguments[key] = parameter.check(value);
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", plugin.title(), error.what()));
    }
  }
  for (const Parameter& parameter : plugin.parameters) {
    const auto entry = storage->arguments.emplace(parameter.name, parameter.default_value).first;
    storage->values.push_back(raw_value(entry->second));
  }
  std::string members;
  for (const auto& [key, value] : storage->arguments) {
    members +=
        fmt::format("{}{}:{}", members.empty() ? "" : ",", json_string(key), to_json_text(value));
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
