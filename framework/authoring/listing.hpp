// `genielab plugins list`: each plugin's kind, version, parameters and file.
#pragma once

#include <span>
#include <string>

#include "host/plugin.hpp"

namespace genielab::authoring {

std::string listing_as_text(std::span<const host::Plugin> plugins);

/// An array with an object for each plugin.
std::string listing_as_json(std::span<const host::Plugin> plugins);

}  // namespace genielab::authoring
