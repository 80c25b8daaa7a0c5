// Objects together with what is known about them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "objects/labels.hpp"
#include "objects/objects.hpp"

namespace genielab::objects {

struct Dataset {
  Objects objects;
  /// Reference labels in the order of the objects: from a truth column, or from a generator.
  std::optional<Labels> truth;
  /// The names of the coordinates, if the file has a header.
  std::vector<std::string> columns;
  /// The metric that the file calls for, as `name:key=value,...`, or empty. It takes the place of
  /// the default one, or adds arguments to the one that the reader was told of.
  std::string metric;
  /// One line: what was read, and which columns were used.
  std::string description;
  std::vector<std::string> warnings;
  /// For rankings of named items: symbol i stands for items[i - 1].
  std::vector<std::string> items;
};

}  // namespace genielab::objects
