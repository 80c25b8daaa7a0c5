// The objects that plugins are tried on.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "objects/objects.hpp"

namespace genielab::authoring {

struct Sample {
  std::string description;
  objects::Objects objects;
};

struct SampleSource {
  std::uint64_t seed = 0;
  /// The author's objects, which then take the place of generated ones.
  std::optional<Sample> own;

  /// Samples of at most `count` objects, none of them generated empty. They differ enough that a
  /// metric with a narrow domain should accept some.
  std::vector<Sample> draw(objects::Kinds kinds, std::size_t count) const;
};

}  // namespace genielab::authoring
