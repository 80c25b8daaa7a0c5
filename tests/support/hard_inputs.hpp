// Seeded inputs that are full of ties, duplicates and awkward scales.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "objects/objects.hpp"

namespace genielab::test {

struct NamedInput {
  std::string name;
  objects::Objects objects;
};

/// Vectors whose coordinates are whole numbers below `values`.
objects::Objects tied_vectors(std::size_t count, std::size_t dimension, std::uint64_t values,
                              std::uint64_t seed);

/// Strings of up to `longest` symbols from an alphabet of that size.
objects::Objects tied_strings(std::size_t count, std::size_t longest, std::uint64_t alphabet,
                              std::uint64_t seed);

/// One input of each kind that defeats a filter or a spatial index.
std::vector<NamedInput> hard_vectors(std::size_t count, std::size_t dimension, std::uint64_t seed);

}  // namespace genielab::test
