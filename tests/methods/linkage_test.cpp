#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "cluster/ranking.hpp"
#include "host/calls.hpp"
#include "methods/method_inputs.hpp"
#include "objects/errors.hpp"
#include "support/brute_force.hpp"
#include "support/hard_inputs.hpp"
#include "support/kernel_check.hpp"

namespace genielab::test {
namespace {

const std::vector<std::string> linkages{"complete", "average", "ward", "ward:matrix=true"};

/// Clusters of ranks, each named by its smallest, with linkages taken from their definitions. Long
/// doubles have room for the square of any double.
class NaiveClusters {
 public:
  NaiveClusters(std::string_view linkage, std::string_view metric_spec,
                const objects::Objects& objects)
      : linkage_(linkage),
        rows_(cluster::rank_objects(objects, 0, job()).rows),
        distances_(host::compute_distances(metric(metric_spec), objects, job())),
        members_(objects.count) {
    for (Rank rank = 0; rank < objects.count; ++rank) {
      members_[rank] = {rows_[rank]};
    }
  }

  Rank name_of_row(std::uint32_t row) const {
    return std::find_if(
               members_.begin(), members_.end(),
               [&](const Members& set) { return std::count(set.begin(), set.end(), row); }) -
           members_.begin();
  }

  double between(Rank first, Rank second) const {
    const Members& a = members_[first];
    const Members& b = members_[second];
    const Summary across = summarise(a, b);
    if (linkage_ == "complete" || across.largest == infinity) {
      return across.largest;
    }
    if (linkage_ == "average") {
      return static_cast<double>(across.mean);
    }
    const long double centroids =
        across.mean_square - (summarise(a, a).mean_square + summarise(b, b).mean_square) / 2;
    return static_cast<double>(
        std::sqrt(centroids * 2 * a.size() * b.size() / (a.size() + b.size())));
  }

  Edge closest_pair() const {
    std::vector<Edge> pairs;
    for (Rank a = 0; a < members_.size(); ++a) {
      for (Rank b = a + 1; b < members_.size(); ++b) {
        if (!members_[a].empty() && !members_[b].empty()) {
          pairs.push_back({a, b, between(a, b)});
        }
      }
    }
    return *std::min_element(pairs.begin(), pairs.end(), lighter);
  }

  void merge(const Edge& pair) {
    const Members gone = std::exchange(members_[pair.to], {});
    members_[pair.from].insert(members_[pair.from].end(), gone.begin(), gone.end());
  }

 private:
  using Members = std::vector<std::uint32_t>;
  struct Summary {
    double largest = 0;
    long double mean = 0;
    long double mean_square = 0;
  };

  Summary summarise(const Members& a, const Members& b) const {
    Summary sums;
    for (const std::uint32_t i : a) {
      for (const std::uint32_t j : b) {
        const double distance = distances_.distances[i * distances_.count + j];
        sums.largest = std::max(sums.largest, distance);
        sums.mean += distance;
        sums.mean_square += static_cast<long double>(distance) * distance;
      }
    }
    return {sums.largest, sums.mean / (a.size() * b.size()),
            sums.mean_square / (a.size() * b.size())};
  }

  std::string linkage_;
  std::vector<std::uint32_t> rows_;
  host::DistanceCache distances_;
  std::vector<Members> members_;
};

bool nearly_equal(double a, double b) {
  return a == b || std::abs(a - b) <= 1e-11 * std::min(a, b);
}

/// Each merge joins a closest pair at its height. Complete linkage does not round, so there it must
/// be the very pair that the tie rule picks.
void check_against_naive(const std::string& linkage, std::string_view metric_spec,
                         const objects::Objects& objects) {
  INFO(linkage);
  NaiveClusters naive(linkage, metric_spec, objects);
  const MethodRun result = run_method(linkage, metric_spec, objects);
  for (const Edge& merge : result.hierarchy->merges) {
    const Edge pair =
        make_edge(naive.name_of_row(merge.from), naive.name_of_row(merge.to), merge.distance);
    const Edge closest = naive.closest_pair();
    REQUIRE(nearly_equal(merge.distance, closest.distance));
    REQUIRE(nearly_equal(merge.distance, naive.between(pair.from, pair.to)));
    if (linkage == "complete") {
      REQUIRE(same_edges({&pair, 1}, {&closest, 1}));
    }
    naive.merge(pair);
  }
}

TEST_CASE("each linkage merges a closest pair at every step, also on hard vectors") {
  for (const std::size_t dimension : {1, 3}) {
    for (const NamedInput& input : hard_vectors(45, dimension, dimension)) {
      INFO(input.name, " in ", dimension, " dimensions");
      for (const std::string& linkage : linkages) {
        check_against_naive(linkage, "euclidean", input.objects);
      }
    }
  }
}

TEST_CASE("each linkage takes tied strings, infinite distances and as few as two objects") {
  for (const std::string& linkage : linkages) {
    for (const std::size_t count : {2, 3, 7, 50}) {
      check_against_naive(linkage, "levenshtein", tied_strings(count, 5, 2, count));
      check_against_naive(linkage, "euclidean", tied_vectors(count, 2, 2, count));
      check_against_naive(linkage, "precomputed", island_matrix(count, 3));
    }
  }
}

TEST_CASE("linkages keep their precision at the ends of the range of a double") {
  for (const double unit : {1e-305, 1e305}) {
    objects::Objects objects = island_matrix(30, 1);
    for (double& distance : objects.values) {
      distance *= unit;
    }
    for (const std::string& linkage : linkages) {
      check_against_naive(linkage, "precomputed", objects);
    }
  }
}

TEST_CASE("a height beyond the range of a double is refused") {
  const objects::Objects objects = objects::make_vectors({0, 1e300, 1.6e308, 1.7e308}, 1);
  CHECK_THROWS_WITH(run_method("ward", "euclidean", objects), doctest::Contains("1.8e308"));
  CHECK_THROWS_WITH(run_method("ward:matrix=true", "euclidean", objects),
                    doctest::Contains("1.8e308"));
  check_against_naive("average", "euclidean", objects);
}

TEST_CASE("Ward on centroids gives the merges of Ward on a matrix, even far from the origin") {
  for (const auto& [dimension, spacing] : {std::pair{2, 0.5}, {40, 0.1}, {5, 1e9}}) {
    const objects::Objects objects = cubes_of_points(700, dimension, 4, spacing);
    const auto fast = run_method("ward", "euclidean", objects).hierarchy->merges;
    const auto plain = run_method("ward:matrix=true", "euclidean", objects).hierarchy->merges;
    for (std::size_t i = 0; i + 3 < plain.size(); ++i) {  // The last three nearly tie.
      REQUIRE(fast[i].from == plain[i].from);
      REQUIRE(fast[i].to == plain[i].to);
      REQUIRE(nearly_equal(fast[i].distance, plain[i].distance));
    }
  }
}

TEST_CASE("threads and instruction sets change no merge and no count of Ward on centroids") {
  for (const NamedInput& input : hard_vectors(400, 9, 5)) {
    INFO(input.name);
    const auto merges_and_count = [&](unsigned threads) {
      const host::Space space(metric("euclidean"), input.objects, job(threads));
      const std::vector<Edge> merges =
          host::call_hierarchy(method("ward").plugin, space, 0, job(threads));
      return std::pair{merges, space.evaluations()};
    };
    const auto alone = merges_and_count(1);
    for_each_instruction_set([&] {
      const auto shared = merges_and_count(3);
      CHECK(same_edges(shared.first, alone.first));
      CHECK(shared.second == alone.second);
    });
  }
}

TEST_CASE("threads share the rows of a costly metric, and each pair is evaluated once") {
  const objects::Objects objects = tied_strings(200, 400, 4, 1);
  const auto alone = run_method("average", "levenshtein", objects, std::nullopt, job(1));
  const auto shared = run_method("average", "levenshtein", objects, std::nullopt, job(3));
  CHECK(same_edges(shared.hierarchy->merges, alone.hierarchy->merges));
  CHECK(shared.evaluations == 200 * 199 / 2);
}

TEST_CASE("a matrix that does not fit is refused, with its size and a remedy") {
  const host::Job small{.pool = job().pool, .memory_budget = 8'000'000'000};
  const objects::Objects objects = tied_vectors(200'000, 1, 3, 0);
  for (const char* words : {"needs 160.0 GB", "8.0 GB is available", "Genie"}) {
    CHECK_THROWS_WITH_AS(run_method("average", "euclidean", objects, 3, small),
                         doctest::Contains(words), InputError);
  }
  const cluster::Partition found = run_method("ward", "euclidean", objects, 3, small).partition;
  const std::vector<std::uint32_t> values(objects.values.begin(), objects.values.end());
  CHECK(found == cluster::number_by_appearance(values));
}

TEST_CASE("linkages report progress, and stop when asked") {
  const objects::Objects objects = cubes_of_points(300, 2, 3, 2);
  for (const std::string& linkage : linkages) {
    std::atomic<bool> stop = false;
    host::Job watched{.pool = job(1).pool, .cancelled = &stop};
    watched.progress = [&](double share) { stop = share > 0.5 && share < 1; };
    CHECK_THROWS_AS(run_method(linkage, "euclidean", objects, 2, watched), Cancelled);
  }
}

}  // namespace
}  // namespace genielab::test
