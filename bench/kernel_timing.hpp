// Times a metric's calls on one thread, in pairs a second.
#pragma once

#include <benchmark/benchmark.h>

#include <algorithm>
#include <numeric>
#include <vector>

#include "host/space.hpp"
#include "support/plugins.hpp"

namespace genielab::bench {

/// The objects of each case are two blocks of this many.
inline constexpr std::size_t side = 256;

inline std::vector<Rank> ranks_from(Rank first) {
  std::vector<Rank> ranks(side);
  std::iota(ranks.begin(), ranks.end(), first);
  return ranks;
}

inline void time_one_against_many(benchmark::State& state, const char* name,
                                  const objects::Objects& objects) {
  const host::Space space(test::metric(name), objects, test::job(1));
  const std::vector<Rank> to = ranks_from(side);
  std::vector<double> results(side);
  while (state.KeepRunning()) {
    space.view().distances(0, to, nullptr, results.data());
  }
  state.SetItemsProcessed(state.iterations() * side);
}

inline void time_pairs(benchmark::State& state, const char* name, const objects::Objects& objects) {
  const host::Space space(test::metric(name), objects, test::job(1));
  for (Rank rank = 0; state.KeepRunning(); rank = (rank + 1) % side) {
    benchmark::DoNotOptimize(space.view().distance(rank, side + rank));
  }
  state.SetItemsProcessed(state.iterations());
}

enum class Bounds {
  none,   ///< as when a matrix is filled
  tight,  ///< one pair in a thousand is within them, as in the sieve's last stage
};

inline void time_blocks(benchmark::State& state, const char* name, const objects::Objects& objects,
                        Bounds kind) {
  const host::Space bound(test::metric(name), objects, test::job(1));
  const Space space = bound.view();
  const Space::Block rows = space.pack(ranks_from(0));
  const Space::Block columns = space.pack(ranks_from(side));
  std::vector<Edge> pairs(side * side);
  std::vector<double> bounds(side, infinity);
  if (kind == Bounds::tight) {
    space.pairs_within(rows, columns, bounds.data(), bounds.data(), pairs);
    std::sort(pairs.begin(), pairs.end(), lighter);
    bounds.assign(side, pairs[pairs.size() / 1000].distance);
  }
  while (state.KeepRunning()) {
    space.pairs_within(rows, columns, bounds.data(), bounds.data(), pairs);
  }
  state.SetItemsProcessed(state.iterations() * side * side);
}

}  // namespace genielab::bench
