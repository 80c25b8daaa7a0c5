#pragma once

#include <span>
#include <string>
#include <string_view>

namespace genielab::data {

/// The end of a message about an unknown name: `did you mean "x"? Valid: x, y, z`.
std::string suggest_name(std::string_view unknown, std::span<const std::string> valid);

}  // namespace genielab::data
