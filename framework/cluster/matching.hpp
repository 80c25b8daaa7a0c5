// The assignment problem on a sparse table.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace genielab::cluster {

struct Pairing {
  std::uint32_t row;
  std::uint32_t column;
  std::int64_t weight;
};

inline constexpr std::int64_t pairing_weight_limit = std::int64_t{1} << 60;

/// The pairings of greatest total weight that share no row and no column. `pairings` come row by
/// row, with weights from 0 to pairing_weight_limit.
std::vector<Pairing> heaviest_matching(std::span<const Pairing> pairings, std::size_t rows,
                                       std::size_t columns);

}  // namespace genielab::cluster
