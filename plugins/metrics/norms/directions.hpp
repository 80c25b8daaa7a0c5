// The unit vectors of all objects.
#pragma once

#include <memory>
#include <vector>

#include "metrics/norms/direction.hpp"
#include "metrics/norms/rows.hpp"

namespace genielab::norms {

/// Vectors that stay narrow get a normaliser each. Of others it stores the unit vectors.
struct Directions {
  /// Throws if a vector has no direction.
  Directions(Centring centring, Objects objects, Services services);

  /// By rank. Exactly one of the two is there.
  std::vector<Normaliser> normalisers;
  std::unique_ptr<double[]> units;
};

}  // namespace genielab::norms
