// The types of NumPy that can be read as doubles.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "io/input.hpp"

namespace genielab::io {

struct ItemType {
  std::string_view code;
  std::string_view name;
  std::size_t size;
  /// Null for doubles.
  void (*widen)(const char* bytes, std::span<double> values);
};

/// By a code such as "f8". Refuses any other type.
const ItemType& item_type(const Input& input, const std::string& code);

}  // namespace genielab::io
