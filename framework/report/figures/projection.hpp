#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "objects/objects.hpp"

namespace genielab::report {

struct PrincipalComponent {
  /// For each of the rows, about their mean.
  std::vector<double> coordinates;
  double variance_share = 0;
};

/// The first `count` principal components of some rows of vectors, by power iteration.
std::vector<PrincipalComponent> principal_components(const objects::Objects& vectors,
                                                     std::span<const std::uint32_t> rows,
                                                     std::size_t count);

}  // namespace genielab::report
