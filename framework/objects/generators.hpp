// Data sets that are drawn from a seed or built in. The same seed gives the same bits everywhere.
#pragma once

#include <cstdint>
#include <genielab/plugin/random.hpp>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "objects/dataset.hpp"
#include "objects/parameter.hpp"

namespace genielab::objects {

struct Generator {
  std::string name;
  std::string summary;
  Kind kind = Kind::vectors;
  /// False for a built-in set, which is the same for every seed.
  bool seeded = true;
  std::vector<Parameter> parameters;
  Dataset (*draw)(const Arguments& complete, Random& random) = nullptr;

  /// The arguments, checked and with the defaults. Throws InputError.
  Arguments complete(const Arguments& given) const;

  /// With reference labels. Throws InputError.
  Dataset generate(const Arguments& given, std::uint64_t seed) const;
};

/// blobs (n, d, sigma, k), dna (n, length, edits, k), bits (n, length, noise, k),
/// shapes (n, points, sigma, k), rankings (n, length, swaps, k), iris and iris5.
std::span<const Generator> generators();

/// Throws InputError with the nearest name.
const Generator& find_generator(std::string_view name);

}  // namespace genielab::objects
