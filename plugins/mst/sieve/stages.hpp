// Which pairs the sieve visits in each of its stages.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <numeric>
#include <vector>

namespace genielab::sieve {

/// The first tree joins each object to a few of the next ranks, which are random objects.
inline constexpr std::size_t first_partners = 2;

inline constexpr std::size_t full_block_size = 256;

/// Block i meets block i + shift, around the ring of blocks, for each shift.
struct Stage {
  std::size_t block_size;
  std::size_t blocks;
  std::vector<std::size_t> shifts;

  std::size_t tiles() const { return blocks * shifts.size(); }
  double pairs() const { return static_cast<double>(tiles() * block_size * block_size); }
};

/// About `partners` pairs for each object. Half are with nearby blocks, where the short edges are
/// if the tree is any good, and the rest are spread over the ring.
inline Stage sample_stage(std::size_t count, std::size_t partners) {
  const std::size_t block_size = std::min(partners, full_block_size);
  Stage stage{block_size, (count + block_size - 1) / block_size, {}};
  const std::size_t shifts = partners / block_size;
  const std::size_t near = (shifts + 1) / 2;
  for (std::size_t shift = 0; shift <= near; ++shift) {
    stage.shifts.push_back(shift);
  }
  const std::size_t stride = (stage.blocks / 2 - near) / (shifts - near + 1);
  for (std::size_t far = 1; far <= shifts - near; ++far) {
    stage.shifts.push_back(near + far * stride);
  }
  return stage;
}

/// Ever larger samples, then all pairs. With a tree from a share p of a stage's pairs, about n / p
/// pass (Karger, Klein and Tarjan 1995). The samples repeat a few percent of the work at most.
inline std::vector<Stage> plan_stages(std::size_t count) {
  constexpr std::size_t growth = 8;
  std::vector<Stage> stages;
  for (std::size_t partners = 16; partners <= count / 64; partners *= growth) {
    stages.push_back(sample_stage(count, partners));
  }
  Stage all{full_block_size, (count + full_block_size - 1) / full_block_size, {}};
  all.shifts.resize(all.blocks / 2 + 1);
  std::iota(all.shifts.begin(), all.shifts.end(), 0);
  stages.push_back(all);
  return stages;
}

}  // namespace genielab::sieve
