#pragma once

#include <hwy/base.h>

#include <span>

#include "host/thread_pool.hpp"

namespace genielab::cluster {

/// Ordered by `hi`, then `lo`.
using SortKey = hwy::uint128_t;

/// Sorts with Highway's vectorised quicksort, on all threads.
void sort_keys(std::span<SortKey> keys, const host::ThreadPool& pool);

}  // namespace genielab::cluster
