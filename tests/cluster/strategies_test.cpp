#include <doctest/doctest.h>

#include "cluster/clusterer.hpp"
#include "support/brute_force.hpp"
#include "support/hard_inputs.hpp"
#include "support/kernel_check.hpp"
#include "support/plugins.hpp"

namespace genielab::test {
namespace {

std::vector<std::string> strategies_that_fit(std::string_view name,
                                             const objects::Objects& objects) {
  return exact_strategies_for(host::Space(metric(name), objects, job()));
}

void check_all_strategies(std::string_view name, const objects::Objects& objects,
                          std::uint64_t seed, const std::vector<Edge>& expected) {
  for (const std::string& spec : strategies_that_fit(name, objects)) {
    INFO(spec, " under ", std::string(name), " on ", objects.count, " objects");
    CHECK(same_edges(tree_by(spec, name, objects, seed), expected));
  }
}

void check_against_brute_force(std::string_view name, const objects::Objects& objects,
                               std::uint64_t seed) {
  check_all_strategies(name, objects, seed, brute_force_tree(name, objects, seed));
}

struct CountedTree : cluster::SpanningTree {
  std::uint64_t evaluations = 0;
};

CountedTree euclidean_tree(const std::string& spec, const objects::Objects& objects,
                           unsigned threads) {
  const cluster::Clustering single = cluster::Clusterer({registry(), objects, metric("euclidean")})
                                         .run(method("single:mst=" + spec), {}, job(threads));
  return {*single.tree, single.cost.evaluations};
}

TEST_CASE("every strategy gives the edges of brute force on small inputs full of ties") {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    const auto objects = tied_vectors(1 + seed * 2, 1 + seed % 3, 2 + seed % 5, seed);
    check_against_brute_force("euclidean", objects, seed);
    check_against_brute_force(seed % 2 == 0 ? "manhattan" : "maximum", objects, seed);
  }
}

TEST_CASE("every strategy gives the edges of brute force on hard inputs") {
  for (const std::size_t dimension : {2, 5, 20}) {
    for (const auto& input : hard_vectors(300, dimension, dimension)) {
      INFO(input.name, " in dimension ", dimension);
      check_against_brute_force("euclidean", input.objects, 1);
      check_against_brute_force(dimension == 5 ? "maximum" : "manhattan", input.objects, 2);
    }
  }
}

TEST_CASE("all strategies agree on hard inputs that span many blocks and stages") {
  for (const auto& input : hard_vectors(2100, 3, 7)) {
    INFO(input.name);
    check_all_strategies("euclidean", input.objects, 3,
                         tree_by("prim", "euclidean", input.objects, 3));
  }
}

TEST_CASE("every strategy gives the edges of brute force on strings, one of them very long") {
  auto strings = tied_strings(280, 12, 3, 1);
  strings.symbols.resize(strings.symbols.size() + 1200, 'a');
  strings.offsets.back() = strings.symbols.size();
  check_against_brute_force("levenshtein", strings, 0);
  check_against_brute_force("dinu", strings, 0);
}

TEST_CASE("different objects at distance zero follow the tie rule, also when some are repeats") {
  // Under Hausdorff's distance, lists of the same points in another order are at distance zero.
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    const auto sets = objects::convert(tied_vectors(60, 3, 3, seed), objects::Kind::series);
    check_against_brute_force("hausdorff", sets, seed);
  }
}

TEST_CASE("zero and infinite entries of a matrix are distances like any other") {
  for (const std::size_t count : {2, 3, 30, 300}) {
    check_against_brute_force("precomputed", mostly_infinite_matrix(count, 2, 5), count);
  }
}

TEST_CASE("the instruction set does not change the tree") {
  const auto objects = tied_vectors(700, 4, 9, 1);
  const auto expected = brute_force_tree("euclidean", objects, 0);
  for_each_instruction_set([&] { check_all_strategies("euclidean", objects, 0, expected); });
}

TEST_CASE("under stress, the number of threads changes neither the tree nor the evaluations") {
  const auto objects = tied_vectors(1500, 3, 14, 2);
  for (const std::string& spec : strategies_that_fit("euclidean", objects)) {
    const auto alone = euclidean_tree(spec, objects, 1);
    for (const unsigned threads : {2, 3, 8, 2, 3, 8}) {
      INFO(spec, " on ", threads, " threads");
      const auto together = euclidean_tree(spec, objects, threads);
      CHECK(same_edges(together.edges, alone.edges));
      CHECK_EQ(together.evaluations, alone.evaluations);
    }
  }
}

TEST_CASE("auto takes a search tree in few dimensions, counted as the data fill them") {
  CHECK_EQ(euclidean_tree("auto", tied_vectors(2000, 2, 1000, 1), 2).strategy, "kdtree");
  auto objects = tied_vectors(2000, 30, 1000, 1);
  CHECK_EQ(euclidean_tree("auto", objects, 2).strategy, "sieve");
  for (std::size_t i = 0; i < objects.values.size(); ++i) {
    objects.values[i] = objects.values[i / 30 * 30 + i % 2];  // Two columns, 15 times over.
  }
  CHECK_EQ(euclidean_tree("auto", objects, 2).strategy, "kdtree");
}

TEST_CASE("prim evaluates each pair of distinct objects exactly once") {
  const auto tree = euclidean_tree("prim", tied_vectors(900, 2, 25, 3), 3);
  CHECK_LT(tree.ranking->distinct, 900);
  CHECK_EQ(tree.evaluations, tree.ranking->distinct * (tree.ranking->distinct - 1) / 2);
}

TEST_CASE("100,000 identical objects need no distance under any strategy") {
  const auto objects = tied_vectors(100'000, 2, 1, 0);
  for (const std::string& spec : strategies_that_fit("euclidean", objects)) {
    const auto tree = euclidean_tree(spec, objects, 2);
    CHECK_EQ(tree.edges.size(), 99'999);
    CHECK_EQ(tree.weight(), 0);
    CHECK_EQ(tree.evaluations, 0);
  }
}

}  // namespace
}  // namespace genielab::test
