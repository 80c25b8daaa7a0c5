#include "objects/parameter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "objects/decimal.hpp"
#include "objects/errors.hpp"
#include "objects/nearest_name.hpp"
#include "objects/utf8.hpp"

namespace genielab::objects {
namespace {

/// Every integer up to this size is a double.
constexpr double largest_integer = 0x1p53;

/// NaN if there is none.
double number_in(const Value& value) {
  if (const auto* integer = std::get_if<std::int64_t>(&value)) {
    return static_cast<double>(*integer);
  }
  if (const auto* number = std::get_if<double>(&value)) {
    return *number;
  }
  const auto* text = std::get_if<std::string>(&value);
  return text != nullptr ? parse_decimal(*text) : std::nan("");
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
  const double number = number_in(value);
  if (std::isnan(number)) {
    return std::nullopt;
  }
  if (std::holds_alternative<double>(model)) {
    return number;
  }
  if (number != std::floor(number) || std::abs(number) > largest_integer) {
    return std::nullopt;
  }
  return static_cast<std::int64_t>(number);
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

}  // namespace

std::string json_string(std::string_view text) {
  constexpr std::string_view escaped = "\"\\\b\f\n\r\t";
  constexpr std::string_view escapes = "\"\\bfnrt";
  std::string quoted = "\"";
  while (!text.empty()) {
    const char letter = text.front();
    const std::size_t size = first_code_point(text).size;
    if (size == 0) {
      quoted += "\\ufffd";
    } else if (const std::size_t which = escaped.find(letter); which != std::string_view::npos) {
      quoted += {'\\', escapes[which]};
    } else if (static_cast<unsigned char>(letter) < ' ') {
      quoted += fmt::format("\\u{:04x}", static_cast<int>(letter));
    } else {
      quoted += text.substr(0, size);
    }
    text.remove_prefix(std::max<std::size_t>(size, 1));
  }
  return quoted + '"';
}

std::string plain_text(const Value& value) {
  return std::visit([](const auto& plain) { return fmt::format("{}", plain); }, value);
}

std::string to_json_text(const Value& value) {
  if (const auto* text = std::get_if<std::string>(&value)) {
    return json_string(*text);
  }
  if (const auto* number = std::get_if<double>(&value); number != nullptr && std::isinf(*number)) {
    return *number > 0 ? "\"inf\"" : "\"-inf\"";
  }
  return plain_text(value);
}

std::string_view Parameter::type_name() const {
  constexpr std::string_view names[] = {"boolean", "integer", "number", "text"};
  return names[auto_or.value_or(default_value).index()];
}

Value Parameter::check(const Value& value) const {
  if (auto_or && value == Value("auto")) {
    return value;
  }
  const Value& model = auto_or ? *auto_or : default_value;
  std::optional<Value> typed = in_type_of(model, value);
  if (!typed) {
    constexpr std::string_view wanted[] = {"true or false", "a whole number", "a number", "text"};
    throw InputError(fmt::format("\"{}\" must be {}{}, not {}", name, wanted[model.index()],
                                 auto_or ? " or auto" : "", to_json_text(value)));
  }
  if (std::holds_alternative<std::int64_t>(*typed) || std::holds_alternative<double>(*typed)) {
    const double number = number_in(*typed);
    if (number < minimum || number > maximum) {
      throw InputError(
          fmt::format("\"{}\" must be {}, not {}", name, range_text(minimum, maximum), number));
    }
  }
  return std::move(*typed);
}

const Parameter& find_parameter(std::span<const Parameter> parameters, std::string_view name,
                                std::string_view owner) {
  std::vector<std::string> names;
  for (const Parameter& candidate : parameters) {
    if (candidate.name == name) {
      return candidate;
    }
    names.push_back(candidate.name);
  }
  throw InputError(fmt::format("{} has no parameter \"{}\"; {}", owner, name,
                               names.empty() ? "it takes none" : suggest_name(name, names)));
}

Arguments complete_arguments(std::span<const Parameter> parameters, const Arguments& given,
                             std::string_view owner) {
  Arguments complete;
  for (const auto& [key, value] : given) {
    const Parameter& parameter = find_parameter(parameters, key, owner);
    try {
      complete[key] = parameter.check(value);
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", owner, error.what()));
    }
  }
  for (const Parameter& parameter : parameters) {
    complete.emplace(parameter.name, parameter.default_value);
  }
  return complete;
}

}  // namespace genielab::objects
