#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "objects/errors.hpp"

namespace genielab::objects {

/// genielab's name for a metric that SciPy or scikit-learn calls so. Any other name stays.
std::string_view own_metric_name(std::string_view name);

/// The end of a message about an unknown name: `did you mean "x"? Valid: x, y, z`, or
/// `no name is near. Valid: x, y, z`.
std::string suggest_name(std::string_view unknown, std::span<const std::string> valid);

/// The entry with that `name`. Throws InputError, which calls the entries `noun`s.
template <class Entry>
const Entry& find_named(std::span<const Entry> entries, std::string_view name,
                        const std::string& noun) {
  std::vector<std::string> names;
  for (const Entry& entry : entries) {
    if (entry.name == name) {
      return entry;
    }
    names.push_back(entry.name);
  }
  throw InputError("unknown " + noun + " \"" + std::string(name) + "\"; " +
                   suggest_name(name, names));
}

}  // namespace genielab::objects
