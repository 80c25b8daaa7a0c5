// Hamming's distance: the number of positions at which two objects of one length differ.
#pragma once

#include <cstddef>

namespace genielab::hamming {

/// View is Sequence or Vector.
template <class View>
double definition(View a, View b) {
  std::size_t differences = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    differences += a[i] != b[i] ? 1 : 0;
  }
  return static_cast<double>(differences);
}

}  // namespace genielab::hamming
