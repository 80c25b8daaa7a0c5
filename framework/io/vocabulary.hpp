// What readers make, under its short names.
#pragma once

#include <cstddef>

#include "objects/dataset.hpp"

namespace genielab::io {

using objects::Dataset;
using objects::Kind;
using objects::Kinds;
using objects::Labels;
using objects::Objects;

/// Where a pair stands in SciPy's order.
constexpr std::size_t condensed_index(std::size_t count, std::size_t low, std::size_t high) {
  return low * (2 * count - low - 3) / 2 + high - 1;
}

}  // namespace genielab::io
