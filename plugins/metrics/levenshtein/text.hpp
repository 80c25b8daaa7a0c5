// The sequences, in the forms that the kernels read.
#pragma once

#include <genielab/plugin/objects.hpp>

#include "metrics/alphabet.hpp"
#include "metrics/bit_planes.hpp"
#include "metrics/levenshtein/band.hpp"
#include "metrics/levenshtein/digits.hpp"

namespace genielab::levenshtein {

struct Text {
  explicit Text(Objects sequences)
      : objects(sequences), alphabet(objects), planes(objects, alphabet), digits(planes.planes()) {}

  Sequence operator[](Rank rank) const { return objects.get<Sequence>(rank); }
  Count length(Rank rank) const { return static_cast<Count>((*this)[rank].size()); }

  Objects objects;
  metrics::Alphabet alphabet;
  metrics::BitPlanes planes;
  Digits digits;
};

}  // namespace genielab::levenshtein
