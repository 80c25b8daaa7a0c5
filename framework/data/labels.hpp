// A partition whose classes have names.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace genielab::data {

struct Labels {
  /// The class of each object, numbered from 0 by first appearance.
  std::vector<std::uint32_t> classes;
  /// The name of each class. A number is in its shortest form, so "1.0" and "1" are one class.
  std::vector<std::string> names;

  /// The class with that name, such as a noise label; nothing if no object has it.
  std::optional<std::uint32_t> find(std::string_view name) const;
};

/// Labels whose names are these numbers.
Labels make_labels(std::span<const std::uint32_t> numbers);

}  // namespace genielab::data
