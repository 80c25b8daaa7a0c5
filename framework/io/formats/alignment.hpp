// What the readers of multiple alignments share.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/input.hpp"
#include "io/vocabulary.hpp"

namespace genielab::io {

struct Alignment {
  std::vector<std::string> names;
  std::vector<std::string> residues;

  bool operator==(const Alignment&) const = default;
};

/// Sequences with their gaps. `format` is for the description.
Dataset aligned_sequences(Input& input, Alignment alignment, std::string_view format);

}  // namespace genielab::io
