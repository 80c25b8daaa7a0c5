// k-means and BIRCH. tests/cli/test_methods.py compares them with scikit-learn.
#include <doctest/doctest.h>

#include <cmath>
#include <string>

#include "methods/method_inputs.hpp"
#include "objects/errors.hpp"
#include "support/hard_inputs.hpp"

namespace genielab::test {
namespace {

/// Entry (row, cluster) is the squared distance from the row to the cluster's mean.
std::vector<std::vector<double>> squares_to_means(const objects::Objects& objects,
                                                  const cluster::Partition& partition) {
  const std::vector<std::uint64_t> sizes = cluster::cluster_sizes(partition);
  std::vector<std::vector<double>> squares(objects.count, std::vector<double>(sizes.size()));
  for (std::size_t axis = 0; axis < objects.dimension; ++axis) {
    std::vector<double> means(sizes.size());
    for (std::size_t row = 0; row < objects.count; ++row) {
      means[partition[row]] += objects.values_of(row)[axis] / sizes[partition[row]];
    }
    for (std::size_t row = 0; row < objects.count; ++row) {
      for (std::size_t label = 0; label < sizes.size(); ++label) {
        squares[row][label] += std::pow(objects.values_of(row)[axis] - means[label], 2);
      }
    }
  }
  return squares;
}

double kmeans_cost(const std::string& spec, const objects::Objects& objects, std::size_t clusters) {
  const cluster::Partition partition = run_method(spec, "euclidean", objects, clusters).partition;
  const auto squares = squares_to_means(objects, partition);
  double cost = 0;
  for (std::size_t row = 0; row < objects.count; ++row) {
    cost += squares[row][partition[row]];
  }
  return cost;
}

TEST_CASE("k-means leaves every object with its nearest mean") {
  for (const objects::Objects& objects :
       {cubes_of_points(500, 3, 1, 0), tied_vectors(500, 2, 6, 1)}) {
    const cluster::Partition partition = run_method("kmeans", "euclidean", objects, 9).partition;
    const auto squares = squares_to_means(objects, partition);
    REQUIRE(squares[0].size() == 9);
    for (std::size_t row = 0; row < objects.count; ++row) {
      const double least = *std::min_element(squares[row].begin(), squares[row].end());
      REQUIRE(squares[row][partition[row]] <= least + 1e-12);
    }
  }
}

TEST_CASE("more iterations and more restarts lower the sum of squares") {
  const objects::Objects objects = cubes_of_points(500, 3, 1, 0);
  const double one_start = kmeans_cost("kmeans:restarts=1", objects, 12);
  CHECK(one_start < kmeans_cost("kmeans:restarts=1,iterations=1", objects, 12));
  CHECK(kmeans_cost("kmeans:restarts=40", objects, 12) < one_start);
}

TEST_CASE("k-means gives k clusters even of fewer distinct objects") {
  const objects::Objects objects = objects::make_vectors({1, 1, 1, 2, 2}, 1);
  for (std::size_t k = 1; k <= 5; ++k) {
    const MethodRun result = run_method("kmeans", "euclidean", objects, k);
    CHECK(cluster::cluster_sizes(result.partition).size() == k);
    CHECK(result.evaluations < 5000);  // It does not run through all its iterations.
  }
}

TEST_CASE("k-means and BIRCH find separate cubes at any scale and offset") {
  cluster::Partition cubes(400);
  for (std::size_t row = 0; row < cubes.size(); ++row) {
    cubes[row] = row % 5;
  }
  struct Placing {
    double unit;
    double offset;
    std::string threshold;
  };
  for (const Placing& placing : {Placing{1, 0, "0.2"}, Placing{1e-3, 1e9, "2e-4"},
                                 Placing{1e300, 0, "2e299"}, Placing{1e-300, 0, "2e-301"}}) {
    objects::Objects objects = cubes_of_points(cubes.size(), 2, 5, 4);
    for (double& value : objects.values) {
      value = value * placing.unit + placing.offset;
    }
    INFO(placing.threshold);
    CHECK(run_method("kmeans", "euclidean", objects, 5).partition == cubes);
    const std::string birch = "birch:branching_factor=3,threshold=" + placing.threshold;
    CHECK(run_method(birch, "euclidean", objects, 5).partition == cubes);
  }
}

TEST_CASE("threads change neither k-means nor BIRCH, and the seed changes both") {
  const objects::Objects objects = cubes_of_points(9000, 2, 1, 0);
  for (const char* spec : {"kmeans:iterations=5,restarts=3", "birch:threshold=0.02"}) {
    const auto alone = run_method(spec, "euclidean", objects, 7, job(1));
    const auto shared = run_method(spec, "euclidean", objects, 7, job(3));
    CHECK(shared.partition == alone.partition);
    CHECK(shared.evaluations == alone.evaluations);
    CHECK(run_method(spec, "euclidean", objects, 7, job(), 1).partition != alone.partition);
  }
}

TEST_CASE("BIRCH in file order ignores the seed") {
  const objects::Objects objects = cubes_of_points(500, 2, 1, 0);
  const char* spec = "birch:threshold=0.05,file_order=true";
  CHECK(run_method(spec, "euclidean", objects, 7, job(), 1).partition ==
        run_method(spec, "euclidean", objects, 7, job(), 2).partition);
}

TEST_CASE("BIRCH with a threshold of zero is Ward's method") {
  const objects::Objects objects = cubes_of_points(500, 3, 1, 0);
  CHECK(run_method("birch:threshold=0,branching_factor=2", "euclidean", objects, 8).partition ==
        run_method("ward", "euclidean", objects, 8).partition);
}

TEST_CASE("BIRCH says so if its threshold leaves too few subclusters") {
  std::string said;
  const host::Job listening{.pool = job().pool, .log = [&](std::string_view line) { said = line; }};
  const objects::Objects objects = cubes_of_points(50, 2, 1, 0);
  CHECK(run_method("birch:threshold=9", "euclidean", objects, 3, listening).partition ==
        cluster::Partition(50, 0));
  CHECK(said.find("only 1 cluster; lower it") != std::string::npos);
}

TEST_CASE("k-means and BIRCH do not apply without Euclidean coordinates") {
  for (const char* spec : {"kmeans", "birch"}) {
    CHECK_THROWS_AS(run_method(spec, "levenshtein", tied_strings(9, 4, 2, 0), 2), NotApplicable);
    CHECK_THROWS_AS(run_method(spec, "manhattan", tied_vectors(9, 4, 2, 0), 2), NotApplicable);
  }
}

}  // namespace
}  // namespace genielab::test
