// Hamming's distance: the number of positions at which two objects of one length differ. A position
// at which either has an ignored value does not count.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>

namespace genielab::hamming {

/// View is Sequence or Vector.
template <class View>
double definition(View a, View b, std::span<const double> ignored = {}) {
  const auto counts = [&](double value) { return std::ranges::count(ignored, value) == 0; };
  std::size_t differences = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    differences += a[i] != b[i] && counts(a[i]) && counts(b[i]) ? 1 : 0;
  }
  return static_cast<double>(differences);
}

}  // namespace genielab::hamming
