// Each stage from objects to a partition, on two threads, in objects a second.
#include <benchmark/benchmark.h>

#include "bench/workloads.hpp"
#include "cluster/clusterer.hpp"
#include "cluster/ranking.hpp"
#include "support/plugins.hpp"

namespace genielab::bench {
namespace {

auto euclidean_tree(const objects::Objects& objects, const char* strategy) {
  return cluster::Fitted({test::registry(), objects, test::metric("euclidean")})
      .tree(test::strategy(strategy), test::job());
}

void ranking(benchmark::State& state) {
  const objects::Objects objects = blobs(state.range(0), 2, 0.5);
  while (state.KeepRunning()) {
    benchmark::DoNotOptimize(cluster::rank_objects(objects, 0, test::job()));
  }
  state.SetItemsProcessed(state.iterations() * state.range(0));
}

void strategy(benchmark::State& state, const char* name) {
  const objects::Objects objects = blobs(state.range(0), state.range(1), 1.5);
  while (state.KeepRunning()) {
    benchmark::DoNotOptimize(euclidean_tree(objects, name));
  }
  state.SetItemsProcessed(state.iterations() * state.range(0));
}

void merge(benchmark::State& state, const char* index) {
  const objects::Objects objects = blobs(state.range(0), 2, 0.5);
  cluster::Clusterer clusterer({test::registry(), objects, test::metric("euclidean")});
  clusterer.run(test::method("single"), {}, test::job());
  double threshold = 0.3;
  while (state.KeepRunning()) {
    threshold += 1e-9;  // The same one again would be answered from memory.
    const host::Spec spec{"genie", {{"threshold", threshold}, {"inequity", std::string(index)}}};
    benchmark::DoNotOptimize(
        clusterer.run(cluster::choose_method(test::registry(), spec), {}, test::job()));
  }
  state.SetItemsProcessed(state.iterations() * state.range(0));
}

void by_the_clock(benchmark::internal::Benchmark* cases) {
  cases->UseRealTime()->Unit(benchmark::kMillisecond);
}

void few_and_many_dimensions(benchmark::internal::Benchmark* cases) {
  cases->ArgsProduct({{20'000}, {2, 10, 100}})->Apply(by_the_clock);
}

BENCHMARK(ranking)->Arg(1'000'000)->Apply(by_the_clock);
BENCHMARK_CAPTURE(strategy, prim, "prim")->Apply(few_and_many_dimensions);
BENCHMARK_CAPTURE(strategy, vptree, "vptree")->Apply(few_and_many_dimensions);
BENCHMARK_CAPTURE(strategy, kdtree, "kdtree")->Apply(few_and_many_dimensions);
BENCHMARK_CAPTURE(strategy, sieve, "sieve")->Apply(few_and_many_dimensions);
BENCHMARK_CAPTURE(strategy, automatic, "auto")->Apply(few_and_many_dimensions);
BENCHMARK_CAPTURE(merge, gini, "gini")->Arg(100'000)->Arg(1'000'000)->Apply(by_the_clock);
BENCHMARK_CAPTURE(merge, bonferroni, "bonferroni")->Arg(1'000'000)->Apply(by_the_clock);

}  // namespace
}  // namespace genielab::bench
