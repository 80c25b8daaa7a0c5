// The errors of the engine, and how a client spells the settings that their messages name.
#pragma once

#include <functional>
#include <genielab/errors.hpp>
#include <string>
#include <string_view>

namespace genielab::objects {

/// Spells a setting as one client's users write it. `value` may be empty.
using Speller = std::function<std::string(std::string_view setting, std::string_view value)>;

/// Replaces each setting in backticks, as in `mst` or `input=series`. Other words in backticks
/// stay, and so does all in double quotes, which is the user's own text.
std::string respell(std::string_view message, const Speller& spell);

}  // namespace genielab::objects
