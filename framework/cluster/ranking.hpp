// The order of objects that breaks ties: by a seeded hash of their content, so that it does not
// depend on the order of the file.
#pragma once

#include <cstdint>
#include <vector>

#include "host/thread_pool.hpp"
#include "objects/objects.hpp"

namespace genielab::cluster {

struct Ranking {
  /// The row of the file at each rank. Equal objects are adjacent, in the order of the file.
  std::vector<std::uint32_t> rows;
  /// For each rank, whether the object equals the one before it.
  std::vector<bool> repeats;
};

/// A matrix is ranked by its ids, and none of its objects counts as a repeat.
Ranking rank_objects(const objects::Objects& objects, std::uint64_t seed,
                     const host::ThreadPool& pool);

}  // namespace genielab::cluster
