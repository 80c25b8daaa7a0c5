// Where a space's distances come from: a plugin's table, or a cache.
#pragma once

#include <genielab/plugin.h>

#include <genielab/plugin/kernel.hpp>
#include <memory>
#include <span>

#include "host/space.hpp"

namespace genielab::host {

/// Calls the table, and builds the calls that it leaves out from those that it has.
std::unique_ptr<Kernel> table_kernel(const genielab_space& table);

/// Looks distances up. Rank r is row rows[r] of the cache.
std::unique_ptr<Kernel> cache_kernel(const DistanceCache& cache,
                                     std::span<const std::uint32_t> rows);

}  // namespace genielab::host
