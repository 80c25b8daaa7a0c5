// A few of the points, spread over the region that the sets occupy. Any choice gives the same
// distances; a good one gives tight bounds.
#pragma once

#include <genielab/plugin/objects.hpp>
#include <vector>

namespace genielab::hausdorff {

inline constexpr std::size_t probe_granule = 64;
inline constexpr std::size_t most_probes = 256;

/// Point after point. Their number is a multiple of the granule, and grows with the sets' size.
std::vector<double> choose_probes(Objects objects);

}  // namespace genielab::hausdorff
