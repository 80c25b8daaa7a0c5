// From bytes in any encoding and with any line ends to the text that the readers see.
#pragma once

#include <cstdint>
#include <string>

#include "io/input.hpp"
#include "io/source.hpp"
#include "io/text_buffer.hpp"

namespace genielab::io {

/// Reads the whole source, and points `input.text` into the buffer that it returns.
[[nodiscard]] TextBuffer decode(Source& source, Input& input, std::uint64_t size_limit);

bool is_known_encoding(const std::string& name);

}  // namespace genielab::io
