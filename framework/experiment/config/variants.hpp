// The entries that one entry of "datasets" or "methods" stands for.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "experiment/json/node.hpp"

namespace genielab::experiment {

struct Variant {
  /// With this variant's values in place, and without "sweep", "paired" and "exclude".
  Node entry;
  /// The values that set it apart, under the keys that the config wrote.
  Node::Members variables;
};

/// Each item of "paired" times the product of "sweep", whose last key changes fastest, less those
/// that "exclude" matches. Throws InputError.
std::vector<Variant> variants_of(const Node& entry);

/// A value as it appears in a name.
std::string text_in_name(const Node& value);

/// The items of a list, or the one value, of which there may be from 1 to list_limit.
std::span<const Node> short_list(const Node& node);

}  // namespace genielab::experiment
