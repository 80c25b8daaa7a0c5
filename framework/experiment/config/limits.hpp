// Bounds on a config, far above real use, so that a slip is refused before it fills the memory.
#pragma once

#include <cstddef>

namespace genielab::experiment {

inline constexpr std::size_t config_size_limit = std::size_t{4} << 20;
/// The memory that the data sets, or the methods, may take once their sweeps are written out.
inline constexpr std::size_t expanded_size_limit = std::size_t{64} << 20;
/// Of data sets, and of methods.
inline constexpr std::size_t variant_limit = 10'000;
inline constexpr std::size_t cell_limit = 1'000'000;
inline constexpr std::size_t seed_limit = 100'000;
/// Of swept keys, exclusions, patterns, count rows and figures.
inline constexpr std::size_t list_limit = 1'000;
/// Of a name or a path.
inline constexpr std::size_t name_length_limit = 4'096;

}  // namespace genielab::experiment
