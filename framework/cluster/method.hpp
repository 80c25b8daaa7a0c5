// What a user asks to have run, and the defaults.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "host/registry.hpp"

namespace genielab::cluster {

inline constexpr std::string_view default_method = "genie";
inline constexpr std::string_view default_inequity = "gini";
inline constexpr std::string_view default_strategy = "auto";

/// The name of the metric for a kind of object, where the user names none.
std::string_view default_metric(objects::Kind kind);

/// What every tree method takes beside its own parameters.
struct TreeSettings {
  host::Configured strategy;
  /// Nothing leaves it to the method.
  std::optional<std::uint32_t> mutual_reachability;
  bool outliers = false;
};

struct Method {
  host::Configured plugin;
  /// For a tree method, and only for one.
  std::optional<TreeSettings> tree;
  /// The inequity indices that its arguments name, by their keys.
  std::map<std::string, host::Configured> indices;

  /// One of GENIELAB_K_*.
  std::uint32_t use_of_k() const;
  bool is_hierarchical() const;
  /// Whether one hierarchy serves every k, so that none need be given.
  bool has_one_hierarchy() const { return is_hierarchical() && use_of_k() == GENIELAB_K_UNUSED; }
  bool can_choose_k() const { return !is_hierarchical() && use_of_k() != GENIELAB_K_REQUIRED; }
  bool always_chooses_k() const { return !is_hierarchical() && use_of_k() == GENIELAB_K_UNUSED; }

  /// A tree method's argument of that name, such as "threshold". Null if it has none.
  const host::Value* tree_argument(const std::string& name) const;

  /// As choose_method reads it, without the settings that have their default.
  std::string spec() const;
};

/// The keys of a tree method that is called by that name: its own, and mst, mutual_reachability and
/// outliers.
std::vector<host::Parameter> tree_parameters(const host::Plugin& plugin, std::string_view name);

/// "genie", "single" and the other methods of either kind.
std::vector<std::string> method_names(const host::Registry& registry);

/// Null if there is none. "single" is Genie at threshold 1.
const host::Plugin* find_method(const host::Registry& registry, std::string_view name);

/// `settings` were given apart from the spec, as flags are, and suit only a tree method with such a
/// key. Throws InputError.
Method choose_method(const host::Registry& registry, host::Spec spec,
                     const host::Arguments& settings = {});

/// The tree method of that name, set to work on what `method` finds.
Method around(const host::Registry& registry, std::string_view name, const Method& method);

}  // namespace genielab::cluster
