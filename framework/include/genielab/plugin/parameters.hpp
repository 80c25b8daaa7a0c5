// Typed parameters. A member's initial value is the default:
//
//   double p = 2;
//   void parameters(genielab::Parameters& declare) { declare("p", p, "exponent", {.minimum = 0}); }
#pragma once

#include <genielab/plugin.h>

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <deque>
#include <limits>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

namespace genielab {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// The values that a number may take, both ends included.
struct Range {
  double minimum = -infinity;
  double maximum = infinity;
};

/// A tree method's parameter that names an inequity index, for Tree::track_inequity.
struct InequityIndex {
  std::string spec = "gini";
};

/// Visits a plugin's members: once to describe them, and once for each use to set them.
class Parameters {
 public:
  Parameters() = default;
  explicit Parameters(const genielab_arguments& arguments) : arguments_(&arguments) {}

  /// `name` and `summary` are string literals.
  template <class Number>
  requires std::is_arithmetic_v<Number>
  void operator()(const char* name, Number& member, const char* summary = "", Range range = {}) {
    if (arguments_ != nullptr) {
      member = static_cast<Number>(arguments_->values[next_++].number);
      return;
    }
    std::uint32_t type = GENIELAB_NUMBER;
    if constexpr (std::same_as<Number, bool>) {
      type = GENIELAB_BOOLEAN;
    } else if constexpr (std::integral<Number>) {
      using Limits = std::numeric_limits<Number>;
      type = GENIELAB_INTEGER;
      range.minimum = std::max(range.minimum, static_cast<double>(Limits::min()));
      range.maximum = std::min(range.maximum, static_cast<double>(Limits::max()));
    }
    add(name, summary, type, {static_cast<double>(member), nullptr}, range);
  }

  /// A number, or nothing if the user says "auto".
  template <class Number>
  void operator()(const char* name, std::optional<Number>& member, const char* summary = "",
                  Range range = {}) {
    const bool is_auto =
        arguments_ != nullptr ? arguments_->values[next_].text != nullptr : !member;
    Number number = member.value_or(Number{});
    (*this)(name, number, summary, range);
    member = is_auto ? std::nullopt : std::optional(number);
    if (arguments_ == nullptr) {
      declared_.back().flags = GENIELAB_MAY_BE_AUTO;
      declared_.back().default_value.text = is_auto ? "auto" : nullptr;
    }
  }

  void operator()(const char* name, InequityIndex& member, const char* summary = "") {
    (*this)(name, member.spec, summary);
    if (arguments_ == nullptr) {
      declared_.back().flags = GENIELAB_NAMES_INEQUITY;
    }
  }

  void operator()(const char* name, std::string& member, const char* summary = "") {
    if (arguments_ != nullptr) {
      member = arguments_->values[next_++].text;
      return;
    }
    add(name, summary, GENIELAB_TEXT, {0, default_texts_.emplace_back(member).c_str()}, {});
  }

  const std::vector<genielab_parameter>& declared() const { return declared_; }

 private:
  void add(const char* name, const char* summary, std::uint32_t type, genielab_value value,
           Range range) {
    declared_.push_back(
        {sizeof(genielab_parameter), name, summary, type, value, range.minimum, range.maximum, 0});
  }

  const genielab_arguments* arguments_ = nullptr;
  std::size_t next_ = 0;
  std::vector<genielab_parameter> declared_;
  std::deque<std::string> default_texts_;
};

namespace detail {

template <class Plugin>
concept HasParameters = requires(Plugin plugin, Parameters& declare) {
  plugin.parameters(declare);
};

template <class Plugin>
class ParameterTable {
 public:
  /// The members of `defaults` are the parameters' defaults.
  explicit ParameterTable([[maybe_unused]] Plugin defaults) {  // NOLINT(*-value-param): may change
    if constexpr (HasParameters<Plugin>) {
      defaults.parameters(parameters_);
    }
    for (const genielab_parameter& parameter : parameters_.declared()) {
      pointers_.push_back(&parameter);
    }
  }

  const std::vector<const genielab_parameter*>& pointers() const { return pointers_; }

 private:
  Parameters parameters_;
  std::vector<const genielab_parameter*> pointers_;
};

/// The context of a plugin that was registered from memory. Only such a plugin is ever copied.
template <class Plugin>
struct Prototype {
  virtual ~Prototype() = default;
  virtual Plugin copy() const = 0;
};

template <class Plugin>
Plugin unconfigured(const genielab_arguments* arguments) {
  if (GENIELAB_HAS(arguments, context) && arguments->context != nullptr) {
    return static_cast<const Prototype<Plugin>*>(arguments->context)->copy();
  }
  return Plugin{};
}

/// A plugin whose members hold the user's arguments.
template <class Plugin>
Plugin configured(const genielab_arguments* arguments) {
  auto plugin = unconfigured<Plugin>(arguments);
  if constexpr (HasParameters<Plugin>) {
    Parameters assign(*arguments);
    plugin.parameters(assign);
  }
  return plugin;
}

}  // namespace detail
}  // namespace genielab
