#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <genielab/plugin/random.hpp>
#include <numeric>

#include "cluster/fitted.hpp"
#include "support/brute_force.hpp"
#include "support/hard_inputs.hpp"
#include "support/kernel_check.hpp"
#include "support/plugins.hpp"

namespace genielab::test {
namespace {

/// The host refuses edges that do not span, so each test of a tree tests that too.
std::vector<Edge> edges_of(cluster::Fitted& fitted, std::string_view spec, unsigned threads = 2,
                           std::uint32_t reachability = 0) {
  cluster::Demand demand;
  return fitted.tree(strategy(spec), reachability, demand, job(threads))->edges;
}

double share_of_exact_edges(std::string_view spec, std::string_view name,
                            const objects::Objects& objects, std::uint32_t reachability = 0) {
  cluster::Fitted fitted({registry(), objects, metric(name)});
  std::vector<Edge> exact = edges_of(fitted, "auto", 2, reachability);
  std::sort(exact.begin(), exact.end(), lighter);
  const auto found = std::ranges::count_if(edges_of(fitted, spec, 2, reachability), [&](Edge edge) {
    return std::binary_search(exact.begin(), exact.end(), edge, lighter);
  });
  return static_cast<double>(found) / static_cast<double>(exact.size());
}

std::uint64_t evaluations_of(cluster::Fitted& fitted, std::string_view spec) {
  return cluster::total_of(fitted.ledger().measure("test", [&] { edges_of(fitted, spec); }))
      .evaluations;
}

TEST_CASE("an approximate tree has nearly all exact edges, and more effort finds more" *
          doctest::test_suite("at scale")) {
  const auto objects = tied_vectors(4000, 16, 1000, 1);
  const double by_default = share_of_exact_edges("approximate", "euclidean", objects);
  CHECK_GE(by_default, 0.97);
  CHECK_LT(share_of_exact_edges("approximate:effort=1", "euclidean", objects), by_default);
  CHECK_GE(share_of_exact_edges("approximate", "euclidean", objects, 5), 0.97);
  CHECK_GE(share_of_exact_edges("approximate", "levenshtein", tied_strings(2500, 16, 4, 1)), 0.97);
}

TEST_CASE("so it has under a metric that offers only a function of pairs" *
          doctest::test_suite("at scale")) {
  constexpr std::size_t items = 9;
  Random random(1);
  std::vector<double> rankings(1500 * items);
  for (std::size_t first = 0; first < rankings.size(); first += items) {
    const auto ranking = std::span(rankings).subspan(first, items);
    std::iota(ranking.begin(), ranking.end(), 1);
    random.shuffle(ranking);
  }
  const auto objects = objects::make_vectors(rankings, items);
  CHECK_GE(share_of_exact_edges("approximate", "kendall", objects), 0.97);
}

TEST_CASE("an approximate tree spans hard inputs with true distances, and is nearly as light") {
  for (const auto& input : hard_vectors(1300, 3, 5)) {
    INFO(input.name);
    cluster::Fitted fitted({registry(), input.objects, metric("euclidean")});
    const std::vector<Edge> exact = edges_of(fitted, "auto");
    const std::vector<Edge> edges = edges_of(fitted, "approximate");
    const host::Space& space = fitted.space(job());
    CHECK(std::ranges::all_of(
        edges, [&](Edge edge) { return edge.distance == space.distance(edge.from, edge.to); }));
    // Both are in order, and no tree's k-th lightest edge is below the minimum tree's.
    CHECK(std::ranges::equal(edges, exact, [](Edge found, Edge least) {
      return least.distance <= found.distance && found.distance <= 1.5 * least.distance;
    }));
  }
}

TEST_CASE("an approximate tree joins far clusters, however many, across their narrowest gaps") {
  for (const std::size_t clusters : {3, 150}) {
    auto objects = tied_vectors(3000, 2, 10'000, clusters);
    for (std::size_t row = 0; row < objects.count; ++row) {
      Random place(row % clusters);
      objects.values[2 * row] += 1e7 * place.uniform();
      objects.values[2 * row + 1] += 1e7 * place.uniform();
    }
    cluster::Fitted fitted({registry(), objects, metric("euclidean")});
    const double least = fitted.tree(strategy("auto"), job())->weight();
    CHECK_LE(fitted.tree(strategy("approximate"), job())->weight(), 1.001 * least);
  }
}

TEST_CASE("an approximate tree spans objects whose distances are nearly all infinite") {
  constexpr std::size_t count = 1100;
  const auto objects = mostly_infinite_matrix(count, 1, 3);
  cluster::Fitted fitted({registry(), objects, metric("precomputed")});
  CHECK_EQ(edges_of(fitted, "approximate").size(), count - 1);
  CHECK_EQ(edges_of(fitted, "approximate", 2, 4).size(), count - 1);
}

TEST_CASE("neither threads nor row order change an approximate tree or its evaluations") {
  const auto objects = tied_vectors(3000, 20, 3, 2);
  cluster::Fitted alone({registry(), objects, metric("euclidean")});
  const std::vector<Edge> expected = edges_of(alone, "approximate:effort=1", 1);
  REQUIRE_LT(share_of_exact_edges("approximate:effort=1", "euclidean", objects), 1);
  std::vector<std::uint32_t> rows(objects.count);
  std::iota(rows.begin(), rows.end(), 0);
  for (const unsigned threads : {2, 3, 8}) {
    Random(threads).shuffle(std::span(rows));
    const auto shuffled = objects::select_rows(objects, rows);
    cluster::Fitted together({registry(), shuffled, metric("euclidean")});
    CHECK(same_edges(edges_of(together, "approximate:effort=1", threads), expected));
    CHECK_EQ(evaluations_of(together, "approximate:effort=1"),
             evaluations_of(alone, "approximate:effort=1"));
  }
}

TEST_CASE("the instruction set does not change an approximate tree") {
  const auto objects = tied_vectors(2000, 20, 3, 2);
  const auto tree = [&] {
    cluster::Fitted fitted({registry(), objects, metric("euclidean")});
    return edges_of(fitted, "approximate:effort=1");
  };
  const std::vector<Edge> expected = tree();
  for_each_instruction_set([&] { CHECK(same_edges(tree(), expected)); });
}

TEST_CASE("approximate neighbours are nearly all exact, however many are asked for" *
          doctest::test_suite("at scale")) {
  const auto objects = tied_vectors(2500, 8, 1000, 4);
  for (const std::uint32_t wanted : {1, 10, 150, 200}) {
    cluster::Fitted fitted({registry(), objects, metric("euclidean")});
    cluster::Demand demand;
    const auto exact = fitted.neighbours(strategy("auto"), wanted, demand, job());
    const auto found = fitted.neighbours(strategy("approximate"), wanted, demand, job());
    std::size_t within = 0;
    for (std::size_t row = 0; row < objects.count; ++row) {
      within += std::ranges::count_if(found->distances_of(row), [&](double distance) {
        return distance <= exact->distances_of(row).back();
      });
    }
    CHECK_GE(within, 0.97 * wanted * objects.count);
  }
}

TEST_CASE("the work for an approximate tree grows far more slowly than the pairs" *
          doctest::test_suite("at scale")) {
  const auto evaluations = [](std::size_t count) {
    const auto objects = tied_vectors(count, 3, 1'000'000, 1);
    cluster::Fitted fitted({registry(), objects, metric("euclidean")});
    return evaluations_of(fitted, "approximate:effort=2");
  };
  // Leaves have their full size from about 10,000 objects on.
  CHECK_LT(evaluations(60'000), 2 * 5 * evaluations(12'000));
}

}  // namespace
}  // namespace genielab::test
