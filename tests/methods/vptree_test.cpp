#include <doctest/doctest.h>

#include <algorithm>
#include <string>

#include "cluster/ranking.hpp"
#include "host/services.hpp"
#include "methods/method_inputs.hpp"
#include "objects/errors.hpp"
#include "objects/generators.hpp"
#include "support/brute_force.hpp"
#include "support/hard_inputs.hpp"

namespace genielab::test {
namespace {

void check_search_and_scan(std::string_view metric_spec, const objects::Objects& objects) {
  const std::vector<Edge> expected = brute_force_tree(metric_spec, objects, 3);
  CHECK(same_edges(tree_by("vptree:scan_above=1", metric_spec, objects, 3), expected));
  CHECK(same_edges(tree_by("vptree:scan_above=0", metric_spec, objects, 3, 3), expected));
}

std::uint64_t vptree_evaluations(const objects::Objects& objects, unsigned threads = 2) {
  const cluster::Problem problem{registry(), objects, metric("euclidean")};
  return cluster::Clusterer(problem)
      .run(method("single:mst=vptree"), {}, job(threads))
      .cost.evaluations;
}

TEST_CASE("vptree gives the edges of brute force on hard vectors, by searches and by a scan") {
  for (const std::size_t dimension : {1, 2, 6}) {
    for (const NamedInput& input : hard_vectors(400, dimension, dimension)) {
      INFO(input.name, " in ", dimension, " dimensions");
      check_search_and_scan(dimension == 6 ? "manhattan" : "euclidean", input.objects);
    }
  }
}

TEST_CASE("vptree gives the edges of brute force on tied strings of any number") {
  for (const std::size_t count : {2, 3, 7, 33, 34, 65, 700}) {
    INFO(count);
    check_search_and_scan("levenshtein", tied_strings(count, 12, 3, count));
    check_search_and_scan("hamming", tied_vectors(count, 3, 50, count));
  }
}

/// Goes around the host, which cannot know that a matrix obeys the triangle inequality.
std::vector<Edge> vptree_of_matrix(std::string_view spec, const objects::Objects& matrix) {
  const host::Configured vptree = strategy(spec);
  const host::Space space(metric("precomputed"), matrix,
                          cluster::rank_objects(matrix, 0, job()).rows, job());
  const host::PluginCall call(vptree.plugin(), job(), 0);
  std::vector<Edge> edges(matrix.count - 1);
  detail::call(vptree.plugin().calls<genielab_strategy>().build, &vptree.raw(), &space.view().raw(),
               call.services(), edges.data());
  std::sort(edges.begin(), edges.end(), lighter);
  for (Edge& edge : edges) {
    edge = {space.rows()[edge.from], space.rows()[edge.to], edge.distance};
  }
  return edges;
}

TEST_CASE("vptree joins islands that are infinitely far apart") {
  for (const std::size_t islands : {2, 30, 300}) {
    const objects::Objects matrix = island_matrix(300, islands);
    const std::vector<Edge> expected = brute_force_tree("precomputed", matrix, 0);
    CHECK(same_edges(vptree_of_matrix("vptree:scan_above=1", matrix), expected));
    CHECK(same_edges(vptree_of_matrix("vptree:scan_above=0", matrix), expected));
  }
}

TEST_CASE("vptree counts the same evaluations on any number of threads") {
  for (const std::size_t dimension : {3, 50}) {
    const objects::Objects objects = cubes_of_points(3000, dimension, 5, 0.3);
    CHECK(vptree_evaluations(objects, 1) == vptree_evaluations(objects, 4));
  }
}

TEST_CASE("vptree needs no more evaluations than the paper's Table 4" *
          doctest::test_suite("at scale")) {
  struct Row {
    double sigma;
    std::int64_t dimension;
    double percent;
  };
  constexpr std::int64_t count = 10'000;
  for (const Row& row : {Row{0.5, 2, 4.8}, Row{0.5, 5, 22}, Row{1.5, 10, 30.3}, Row{1.5, 15, 58.3},
                         Row{1.5, 20, 84.9}, Row{3.5, 100, 101.8}, Row{5, 250, 100.9}}) {
    const objects::Dataset blobs = objects::find_generator("blobs").generate(
        {{"n", count}, {"d", row.dimension}, {"sigma", row.sigma}}, 0);
    CHECK(vptree_evaluations(blobs.objects) <= row.percent / 100 * count * (count - 1) / 2);
  }
}

TEST_CASE("vptree prunes on inputs full of ties and awkward scales") {
  constexpr std::size_t count = 10'000;
  for (const NamedInput& input : hard_vectors(count, 2, 0)) {
    INFO(input.name);
    // There all pairs across two lines round to one distance, so no bound can rule any out.
    const std::size_t percent = input.name == "scales 1e12 apart" ? 100 : 10;
    CHECK(vptree_evaluations(input.objects) < count * count / 2 * percent / 100);
  }
}

TEST_CASE("vptree refuses a dissimilarity that lacks the triangle inequality") {
  CHECK_THROWS_AS(tree_by("vptree", "precomputed", island_matrix(9, 1), 0), NotApplicable);
}

}  // namespace
}  // namespace genielab::test
