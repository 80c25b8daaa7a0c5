// What a user asks to have run, and the defaults.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "host/registry.hpp"

namespace genielab::cluster {

inline constexpr double default_threshold = 0.3;
inline constexpr std::string_view default_inequity = "gini";
inline constexpr std::string_view default_strategy = "auto";

/// The name of the metric for a kind of object, where the user names none.
std::string_view default_metric(objects::Kind kind);

/// Single linkage is Genie at threshold 1.
struct Genie {
  double threshold;
  host::Configured inequity;
  host::Configured strategy;
};

/// Genie, or a method plugin.
using Method = std::variant<Genie, host::Configured>;

/// "genie", "single" and the method plugins.
std::vector<std::string> method_names(const host::Registry& registry);

/// Settings that only some methods take.
struct GenieOptions {
  std::optional<double> threshold;
  std::optional<host::Configured> inequity;
  std::optional<host::Configured> strategy;
};

/// `genie` takes all the options, also as the arguments threshold, inequity and mst; `single` takes
/// the strategy; a plugin takes only its own arguments. Throws InputError for anything else.
Method choose_method(const host::Registry& registry, const host::Spec& spec, GenieOptions options);

/// Whether the method gives a whole hierarchy, and so needs no k.
bool is_hierarchical(const Method& method);

}  // namespace genielab::cluster
