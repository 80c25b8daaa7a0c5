// A plugin, generator or transform with its arguments. A config may write one as "name", as
// "name:key=value,...", or as {"name": ..., "key": value}.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "data/parameter.hpp"
#include "experiment/json/node.hpp"
#include "host/registry.hpp"

namespace genielab::experiment {

/// Any of the three forms as the last. Throws InputError.
Node as_choice(const Node& node);

/// The members of `entry` that are parameters, checked. Any other must be among `other_keys`.
/// Throws InputError.
data::Arguments read_arguments(const Node& entry, std::span<const data::Parameter> parameters,
                               std::vector<std::string> other_keys);

/// Throws InputError.
host::Configured read_plugin(const Node& node, host::PluginKind kind,
                             const host::Registry& registry);

Node write_choice(const std::string& name, const data::Arguments& arguments);

/// With every default spelled out.
Node write_choice(const host::Configured& plugin);

}  // namespace genielab::experiment
