// Nodes from and to JSON text.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "experiment/json/node.hpp"

namespace genielab::experiment {

inline constexpr std::size_t nesting_limit = 32;

/// Comments are allowed and duplicate keys are not. Messages call the text `name`.
/// Throws InputError, with the line and column or the path.
Node parse_json(std::string_view text, const std::string& name);

/// The outer `open_levels` of nesting put each member on a line of its own. Numbers read back to
/// the same double, but for infinity, which becomes the text "inf".
std::string to_json(const Node& node, int open_levels = 0);

}  // namespace genielab::experiment
