// The formats that are known, and how each announces itself.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "io/input.hpp"
#include "io/vocabulary.hpp"

namespace genielab::io {

struct Format {
  /// The value of the setting `format`. Empty for one that is known and not read.
  std::string_view name;
  /// It completes "it is ...".
  std::string_view title;
  Dataset (*read)(Input& input);
};

/// So many of a file's first bytes show its binary format.
inline constexpr std::size_t signature_size = 4096;

// Both give the format that the user names, or else the one that the file announces, or else null.
// They refuse a file that is known and not read, by its name and with a way to convert it.
const Format* binary_format_of(std::string_view start, Input& input);
const Format* text_format_of(Input& input);

std::vector<std::string> format_names();
/// By one of those.
const Format& format_named(std::string_view name);

}  // namespace genielab::io
