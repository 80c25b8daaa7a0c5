// The order of objects that breaks ties: by a seeded hash of their content, so that it does not
// depend on the order of the file.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "host/job.hpp"
#include "objects/objects.hpp"

namespace genielab::cluster {

struct Ranking {
  /// The row of the file at each rank. Equal objects are adjacent, in the order of the file.
  std::vector<std::uint32_t> rows;
  /// For each rank, whether the object equals the one before it.
  std::vector<std::uint8_t> repeats;
  /// How many objects are left when equal ones count once.
  std::size_t distinct = 0;

  bool has_repeats() const { return distinct < rows.size(); }

  /// The rank at which each distinct object starts, and then the count of all.
  std::vector<Rank> first_copies() const;
  /// The row of each distinct object's first copy.
  std::vector<std::uint32_t> distinct_rows() const;
};

/// Throws InputError for objects that are not valid. A matrix and opaque objects are ranked by
/// their ids, and none of them counts as a repeat.
Ranking rank_objects(const objects::Objects& objects, std::uint64_t seed, const host::Job& job);

/// The first ranked row that equals `row`, which comes after the ranked ones among `objects`.
std::optional<std::uint32_t> find_equal(const objects::Objects& objects, const Ranking& ranking,
                                        std::uint64_t seed, std::size_t row);

}  // namespace genielab::cluster
