// Which pairs the sieve visits in each of its stages.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <numeric>
#include <vector>

namespace genielab::sieve {

/// The first tree joins each object to a few of the next ranks, which are random objects.
inline constexpr std::size_t first_partners = 4;

inline constexpr std::size_t full_block_size = 256;

/// Block i meets block i + shift, around the ring of blocks, for each shift in turn.
struct Stage {
  std::size_t block_size;
  std::size_t blocks;
  std::vector<std::size_t> shifts;

  double pairs_in_turn() const { return static_cast<double>(blocks * block_size * block_size); }
  double pairs() const { return pairs_in_turn() * static_cast<double>(shifts.size()); }
};

/// About `partners` pairs for each object, in blocks small enough to spread them well. The shifts
/// grow as cubes: most short edges join nearby blocks if the tree is any good, but the edges
/// between clusters may be anywhere.
inline Stage sample_stage(std::size_t count, std::size_t partners) {
  const auto block_size =
      std::clamp<std::size_t>(std::bit_floor(partners / 8), 16, full_block_size);
  Stage stage{block_size, (count + block_size - 1) / block_size, {}};
  const std::size_t shifts = partners / block_size;
  const std::size_t room = stage.blocks / 2 - shifts;
  for (std::size_t i = 0; i < shifts; ++i) {
    const double share = (static_cast<double>(i) + 0.5) / static_cast<double>(shifts);
    const double spread = share * share * share * static_cast<double>(room);
    stage.shifts.push_back(i + 1 + static_cast<std::size_t>(spread));
  }
  return stage;
}

/// Ever larger samples, then all pairs. With a tree from a random share p of a stage's pairs, about
/// n / p pass (Karger, Klein and Tarjan 1995). The samples repeat about 5% of the work.
inline std::vector<Stage> plan_stages(std::size_t count) {
  constexpr std::size_t growth = 5;
  std::vector<Stage> stages;
  for (std::size_t partners = count / 48; partners >= 32; partners /= growth) {
    stages.insert(stages.begin(), sample_stage(count, partners));
  }
  Stage all{full_block_size, (count + full_block_size - 1) / full_block_size, {}};
  all.shifts.resize(all.blocks / 2 + 1);
  std::iota(all.shifts.begin(), all.shifts.end(), 0);
  stages.push_back(all);
  return stages;
}

/// How many turns from `first` on go by under the same bounds. The pairs that have been seen about
/// double in a round, so only a few for each object pass. A round also has several tiles for each
/// of the threads, which are `hands` in all; no result and no count depends on that.
inline std::size_t turns_in_round(const Stage& stage, std::size_t first, double pairs_seen,
                                  std::size_t hands) {
  const auto doubling = static_cast<std::size_t>(pairs_seen / stage.pairs_in_turn());
  const std::size_t turns = std::max(doubling, 1 + 4 * (hands - 1) / stage.blocks);
  const std::size_t left = stage.shifts.size() - first;
  return left < turns + turns / 2 ? left : turns;
}

}  // namespace genielab::sieve
