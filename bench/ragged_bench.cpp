// The kernels of the metrics on sequences and point sets, on one thread, in pairs a second.
#include <benchmark/benchmark.h>

#include <string_view>

#include "bench/kernel_timing.hpp"
#include "bench/workloads.hpp"

namespace genielab::bench {
namespace {

/// Objects of that length, or with that many points, of the kind that the metric is known for.
objects::Objects objects_for(std::string_view metric, std::int64_t size) {
  constexpr std::int64_t count = 2 * side;
  if (metric == "hausdorff") {
    return generated("shapes", {{"n", count}, {"points", size}});
  }
  if (metric == "hamming") {
    return generated("bits", {{"n", count}, {"length", size}, {"noise", 0.35}});
  }
  return generated("dna", {{"n", count}, {"length", size}, {"edits", size * 2 / 5}});
}

void ragged_pair(benchmark::State& state, const char* name) {
  time_pairs(state, name, objects_for(name, state.range(0)));
}

void ragged_distances(benchmark::State& state, const char* name) {
  time_one_against_many(state, name, objects_for(name, state.range(0)));
}

void ragged_matrix(benchmark::State& state, const char* name) {
  time_blocks(state, name, objects_for(name, state.range(0)), Bounds::none);
}

void ragged_blocks(benchmark::State& state, const char* name) {
  time_blocks(state, name, objects_for(name, state.range(0)), Bounds::tight);
}

BENCHMARK_CAPTURE(ragged_pair, levenshtein, "levenshtein")->Arg(10)->Arg(250);
BENCHMARK_CAPTURE(ragged_distances, levenshtein, "levenshtein")->Arg(10)->Arg(250);
BENCHMARK_CAPTURE(ragged_matrix, levenshtein, "levenshtein")->Arg(10)->Arg(250);
BENCHMARK_CAPTURE(ragged_blocks, levenshtein, "levenshtein")->Arg(10)->Arg(250)->Arg(2000);

BENCHMARK_CAPTURE(ragged_distances, hamming, "hamming")->Arg(250)->Arg(10'000);
BENCHMARK_CAPTURE(ragged_matrix, hamming, "hamming")->Arg(250);
BENCHMARK_CAPTURE(ragged_blocks, hamming, "hamming")->Arg(250)->Arg(1984);

BENCHMARK_CAPTURE(ragged_distances, dinu, "dinu")->Arg(250)->Arg(2000);
BENCHMARK_CAPTURE(ragged_matrix, dinu, "dinu")->Arg(250);
BENCHMARK_CAPTURE(ragged_blocks, dinu, "dinu")->Arg(250);

BENCHMARK_CAPTURE(ragged_matrix, hausdorff, "hausdorff")->Arg(80)->Arg(1000);
BENCHMARK_CAPTURE(ragged_blocks, hausdorff, "hausdorff")->Arg(80)->Arg(1000);

}  // namespace
}  // namespace genielab::bench
