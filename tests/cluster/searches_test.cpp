// Every exact strategy's search, against the definition.
#include <doctest/doctest.h>

#include <algorithm>
#include <tuple>

#include "cluster/fitted.hpp"
#include "support/brute_force.hpp"
#include "support/hard_inputs.hpp"
#include "support/kernel_check.hpp"
#include "support/plugins.hpp"

namespace genielab::test {
namespace {

std::vector<std::string> searchers_for(const host::Space& space) {
  std::vector<std::string> specs = exact_strategies_for(space);
  if (std::ranges::count(specs, "vptree") > 0) {
    specs.emplace_back("vptree:scan_above=1");
  }
  return specs;
}

cluster::Neighbours neighbours_by_definition(const host::Space& space, std::uint32_t wanted,
                                             Rank first_query) {
  const Rank count = space.view().count();
  cluster::Neighbours nearest(count - first_query, wanted);
  for (Rank query = first_query; query < count; ++query) {
    std::vector<std::pair<double, Rank>> others;
    for (Rank other = 0; other < (first_query == 0 ? count : first_query); ++other) {
      if (other != query) {
        others.emplace_back(space.distance(query, other), other);
      }
    }
    std::partial_sort(others.begin(), others.begin() + wanted, others.end());
    for (std::size_t i = 0; i < wanted; ++i) {
      const std::size_t entry = std::size_t{query - first_query} * wanted + i;
      std::tie(nearest.distances[entry], nearest.ranks[entry]) = others[i];
    }
  }
  return nearest;
}

/// The space has equal objects too, as that of `assign` may.
void check_searches(std::string_view name, const objects::Objects& objects, std::uint32_t wanted,
                    Rank first_query = 0) {
  const host::Space space(metric(name), objects, job());
  const cluster::Neighbours expected = neighbours_by_definition(space, wanted, first_query);
  for (const std::string& spec : searchers_for(space)) {
    INFO(spec, " under ", std::string(name), ": ", wanted, " for those from ", first_query);
    const cluster::Neighbours found =
        cluster::search_neighbours(strategy(spec), space, registry(), wanted, first_query, job());
    CHECK(found.ranks == expected.ranks);
    CHECK(found.distances == expected.distances);
  }
}

TEST_CASE("every search gives the neighbours of the definition, from one to all others") {
  for (std::uint32_t seed = 0; seed < 12; ++seed) {
    const Rank count = 2 + 9 * seed;
    const auto objects = tied_vectors(count, 1 + seed % 3, 2 + seed, seed);
    for (const std::uint32_t wanted : {1U, count / 2, count - 1}) {
      check_searches(seed % 2 == 0 ? "euclidean" : "maximum", objects, wanted);
      check_searches("manhattan", objects, wanted, count - 1);
      check_searches("euclidean", objects, wanted, wanted);
    }
  }
}

TEST_CASE("every search gives the neighbours of the definition on hard inputs") {
  for (const std::size_t dimension : {2, 20}) {
    for (const auto& input : hard_vectors(560, dimension, dimension)) {
      INFO(input.name, " in dimension ", dimension);
      check_searches("euclidean", input.objects, 10);
      check_searches("manhattan", input.objects, 3, dimension == 2 ? 555 : 300);
    }
  }
  check_searches("levenshtein", tied_strings(300, 12, 3, 1), 7);
  check_searches("levenshtein", tied_strings(300, 12, 3, 1), 7, 200);
  check_searches("precomputed", mostly_infinite_matrix(300, 4, 300), 6);
}

TEST_CASE("the instruction set does not change the neighbours") {
  const auto objects = tied_vectors(200, 3, 20, 1);
  for_each_instruction_set([&] { check_searches("euclidean", objects, 40); });
}

TEST_CASE("threads change neither the tree under mutual reachability nor the evaluations") {
  const auto objects = tied_vectors(4500, 3, 40, 2);
  std::vector<Edge> expected;
  for (const std::string& spec : searchers_for({metric("euclidean"), objects, job()})) {
    std::uint64_t evaluations = 0;
    for (const unsigned threads : {1, 3, 8}) {
      INFO(spec, " on ", threads, " threads");
      cluster::Fitted fitted({registry(), objects, metric("euclidean")});
      cluster::Demand demand;
      std::vector<Edge> edges;
      const cluster::Cost cost = cluster::total_of(fitted.ledger().measure(
          "test", [&] { edges = fitted.tree(strategy(spec), 5, demand, job(threads))->edges; }));
      expected = expected.empty() ? edges : expected;
      CHECK(same_edges(edges, expected));
      evaluations = threads == 1 ? cost.evaluations : evaluations;
      CHECK_EQ(cost.evaluations, evaluations);
    }
  }
}

TEST_CASE("vptree finds neighbours in few dimensions with a small share of the pairs") {
  const auto objects = tied_vectors(3000, 2, 100'000, 1);
  const host::Space space(metric("minkowski:p=3"), objects, job());
  cluster::search_neighbours(strategy("vptree"), space, registry(), 5, 0, job());
  CHECK_LT(space.evaluations(), objects.count * objects.count / 2 / 10);
}

}  // namespace
}  // namespace genielab::test
