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

/// Those, and nearly parallel vectors, without any that have no correlation.
std::vector<NamedInput> hard_directions(std::size_t count, std::size_t dimension);

/// Grids of that step around a pole, a place on the date line, another place and their antipodes.
objects::Objects hard_places(std::size_t count, double step);

/// About `finite` entries of a row are 0, 1 or 2.
objects::Objects mostly_infinite_matrix(std::size_t count, std::uint64_t finite,
                                        std::uint64_t seed);

}  // namespace genielab::test
