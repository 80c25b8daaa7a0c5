// Named, typed settings with defaults: of generators, transforms and plugins.
#pragma once

#include <cstdint>
#include <limits>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>

namespace genielab::objects {

using Value = std::variant<bool, std::int64_t, double, std::string>;
using Arguments = std::map<std::string, Value>;

/// A JSON literal that reads back to the same value.
std::string to_json_text(const Value& value);
/// A byte that is not UTF-8, as in some names of files, becomes the replacement character.
std::string json_string(std::string_view text);
/// The same without quotes or escapes, for people.
std::string plain_text(const Value& value);

struct Parameter {
  std::string name;
  std::string summary;
  Value default_value;  ///< its alternative is the parameter's type, unless it is "auto"
  double minimum = -std::numeric_limits<double>::infinity();
  double maximum = std::numeric_limits<double>::infinity();
  /// For a number or integer that may be "auto" instead: any value of its type.
  std::optional<Value> auto_or;
  /// Whether its text names an inequity index.
  bool names_inequity = false;

  /// "number", "integer", "boolean" or "text".
  std::string_view type_name() const;

  /// The value in this parameter's type. Text is parsed, as the command line needs.
  /// Throws InputError.
  Value check(const Value& value) const;
};

/// Throws InputError with the nearest name. `owner` is for the message: `generator "blobs"`.
const Parameter& find_parameter(std::span<const Parameter> parameters, std::string_view name,
                                std::string_view owner);

/// The arguments, checked and with the defaults. Throws InputError.
Arguments complete_arguments(std::span<const Parameter> parameters, const Arguments& given,
                             std::string_view owner);

}  // namespace genielab::objects
