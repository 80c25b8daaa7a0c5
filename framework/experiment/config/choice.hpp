// A plugin, generator or transform with its arguments. A config may write one as "name", as
// "name:key=value,...", or as {"name": ..., "key": value}.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "experiment/json/node.hpp"
#include "host/registry.hpp"
#include "objects/parameter.hpp"

namespace genielab::experiment {

/// Any of the three forms as the last. Throws InputError.
Node as_choice(const Node& node);

/// The members of `entry` that are parameters, checked. Any other must be among `other_keys`.
/// Throws InputError.
objects::Arguments read_arguments(const Node& entry, std::span<const objects::Parameter> parameters,
                                  std::vector<std::string> other_keys);

/// Throws InputError.
host::Configured read_plugin(const Node& node, host::PluginKind kind,
                             const host::Registry& registry);

Node write_choice(const std::string& name, const objects::Arguments& arguments);

/// With every default spelled out.
Node write_choice(const host::Configured& plugin);

}  // namespace genielab::experiment
