// Lists of the names of objects.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>

namespace genielab::io {

struct Repeat {
  std::size_t first;
  std::size_t second;
};

/// The earliest id that equals one before it.
std::optional<Repeat> find_repeat(std::span<const std::string> ids);

/// Whether the ids are 0, 1, 2, ... or 1, 2, 3, ...
bool counts_rows(std::span<const std::string> ids);

}  // namespace genielab::io
