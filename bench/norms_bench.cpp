// The kernels of the vector metrics and of `precomputed`, on one thread, in pairs a second.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <numeric>

#include "bench/workloads.hpp"
#include "host/space.hpp"
#include "support/plugins.hpp"

namespace genielab::bench {
namespace {

constexpr std::size_t side = 256;

std::vector<Rank> ranks_from(Rank first) {
  std::vector<Rank> ranks(side);
  std::iota(ranks.begin(), ranks.end(), first);
  return ranks;
}

void time_one_against_many(benchmark::State& state, const char* name,
                           const data::Objects& objects) {
  const host::Space space(test::metric(name), objects, test::job(1));
  const std::vector<Rank> to = ranks_from(side);
  std::vector<double> results(side);
  while (state.KeepRunning()) {
    space.view().distances(0, to, nullptr, results.data());
  }
  state.SetItemsProcessed(state.iterations() * side);
}

void norm_distances(benchmark::State& state, const char* name) {
  time_one_against_many(state, name, blobs(2 * side, state.range(0), 1.5));
}

void precomputed_distances(benchmark::State& state) {
  const std::vector<double> condensed(side * (2 * side - 1), 1.0);
  time_one_against_many(state, "precomputed", data::make_matrix(condensed, 2 * side));
}

/// One pair in a thousand is within the bound, as in the sieve's last stage.
void norm_blocks(benchmark::State& state, const char* name) {
  const data::Objects objects = blobs(2 * side, state.range(0), 1.5);
  const host::Space bound(test::metric(name), objects, test::job(1));
  const Space space = bound.view();
  const Space::Block rows = space.pack(ranks_from(0));
  const Space::Block columns = space.pack(ranks_from(side));
  std::vector<Edge> pairs(side * side);
  std::vector<double> bounds(side, infinity);
  space.pairs_within(rows, columns, bounds.data(), bounds.data(), pairs);
  std::sort(pairs.begin(), pairs.end(), lighter);
  bounds.assign(side, pairs[pairs.size() / 1000].distance);
  while (state.KeepRunning()) {
    space.pairs_within(rows, columns, bounds.data(), bounds.data(), pairs);
  }
  state.SetItemsProcessed(state.iterations() * side * side);
}

BENCHMARK_CAPTURE(norm_distances, euclidean, "euclidean")->Arg(2)->Arg(10)->Arg(100);
BENCHMARK_CAPTURE(norm_distances, manhattan, "manhattan")->Arg(100);
BENCHMARK_CAPTURE(norm_distances, maximum, "maximum")->Arg(100);
BENCHMARK(precomputed_distances);
BENCHMARK_CAPTURE(norm_blocks, euclidean, "euclidean")->Arg(10)->Arg(100);
BENCHMARK_CAPTURE(norm_blocks, manhattan, "manhattan")->Arg(100);
BENCHMARK_CAPTURE(norm_blocks, maximum, "maximum")->Arg(100);

}  // namespace
}  // namespace genielab::bench
