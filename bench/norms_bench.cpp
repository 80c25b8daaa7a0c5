// The kernels of the vector metrics and of `precomputed`, on one thread, in pairs a second.
#include <benchmark/benchmark.h>

#include "bench/kernel_timing.hpp"
#include "bench/workloads.hpp"

namespace genielab::bench {
namespace {

void norm_distances(benchmark::State& state, const char* name) {
  time_one_against_many(state, name, blobs(2 * side, state.range(0), 1.5));
}

void precomputed_distances(benchmark::State& state) {
  const std::vector<double> condensed(side * (2 * side - 1), 1.0);
  time_one_against_many(state, "precomputed", objects::make_matrix(condensed, 2 * side));
}

void norm_blocks(benchmark::State& state, const char* name) {
  time_blocks(state, name, blobs(2 * side, state.range(0), 1.5), Bounds::tight);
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
