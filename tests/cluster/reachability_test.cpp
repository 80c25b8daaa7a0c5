// Neighbours and mutual reachability, against their definitions.
#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <genielab/plugin/disjoint_sets.hpp>
#include <tuple>

#include "cluster/fitted.hpp"
#include "support/brute_force.hpp"
#include "support/hard_inputs.hpp"
#include "support/kernel_check.hpp"
#include "support/plugins.hpp"

namespace genielab::test {
namespace {

/// All distances by rank, with equal objects all there.
class Definitions {
 public:
  explicit Definitions(const cluster::Problem& problem)
      : space_(problem.metric, problem.objects,
               cluster::rank_objects(problem.objects, problem.seed, job()).rows, job()),
        nearest_(problem.objects.count) {
    for (Rank a = 0; a < nearest_.size(); ++a) {
      for (Rank b = 0; b < nearest_.size(); ++b) {
        if (a != b) {
          nearest_[a].emplace_back(space_.distance(a, b), b);
        }
      }
      std::sort(nearest_[a].begin(), nearest_[a].end());
    }
  }

  bool has_neighbours(const cluster::Neighbours& found, std::size_t wanted) const {
    bool same = found.width == std::min(wanted, nearest_.size() - 1);
    for (Rank rank = 0; rank < nearest_.size(); ++rank) {
      for (std::size_t i = 0; same && i < found.width; ++i) {
        same = nearest_[rank][i] == std::pair(found.distances_of(rank)[i], found.ranks_of(rank)[i]);
      }
    }
    return same;
  }

  std::vector<Edge> tree(std::size_t reachability) const {
    std::vector<std::tuple<double, double, Rank, Rank>> pairs;
    for (Rank a = 0; a < nearest_.size(); ++a) {
      for (const auto& [distance, b] : nearest_[a]) {
        if (a < b) {
          const double weight = std::max({distance, core(a, reachability), core(b, reachability)});
          pairs.emplace_back(weight, distance, a, b);
        }
      }
    }
    std::sort(pairs.begin(), pairs.end());
    DisjointSets sets(nearest_.size());
    std::vector<Edge> edges;
    for (const auto& [weight, distance, a, b] : pairs) {
      if (sets.unite(a, b)) {
        edges.push_back({a, b, weight});
      }
    }
    return edges;
  }

 private:
  double core(Rank rank, std::size_t reachability) const {
    const std::size_t place = std::min(reachability, nearest_[rank].size());
    return place == 0 ? 0 : nearest_[rank][place - 1].first;
  }

  host::Space space_;
  std::vector<std::vector<std::pair<double, Rank>>> nearest_;
};

void check_against_definitions(const char* metric_spec, const objects::Objects& objects,
                               std::uint32_t most, std::initializer_list<const char*> strategies,
                               std::uint32_t extra_neighbours = 0) {
  const cluster::Problem problem{registry(), objects, metric(metric_spec), most};
  const Definitions literal(problem);
  for (const char* name : strategies) {
    INFO(std::string(name), " under ", std::string(metric_spec), " on ", objects.count,
         ", M = ", most);
    cluster::Fitted fitted(problem);
    cluster::Demand demand;
    const std::uint32_t wanted = most + extra_neighbours;
    CHECK(
        literal.has_neighbours(*fitted.neighbours(strategy(name), wanted, demand, job(3)), wanted));
    for (const std::uint32_t reachability : {most, most / 2, 0U}) {
      CHECK(same_edges(fitted.tree(strategy(name), reachability, demand, job(3))->edges,
                       literal.tree(reachability)));
    }
  }
}

TEST_CASE("neighbours and reachability trees are as defined, on ties, copies and tiny inputs") {
  for (std::uint32_t seed = 0; seed < 36; ++seed) {
    const auto objects = tied_vectors(1 + seed * 2, 1 + seed % 3, 2 + seed % 7, seed);
    check_against_definitions(seed % 2 == 0 ? "euclidean" : "manhattan", objects, 1 + seed % 9,
                              {"auto", "prim", "sieve", "kdtree", "vptree"});
  }
}

TEST_CASE("they are as defined over several blocks, and on strings") {
  check_against_definitions("euclidean", tied_vectors(800, 6, 4, 1), 5, {"sieve", "kdtree"});
  check_against_definitions("levenshtein", tied_strings(300, 9, 3, 2), 4, {"sieve", "vptree"});
}

TEST_CASE("they are as defined on hard inputs, and on every instruction set") {
  for (const auto& input : hard_vectors(270, 2, 3)) {
    INFO(input.name);
    check_against_definitions("euclidean", input.objects, 12, {"sieve", "kdtree", "vptree"});
  }
  const auto objects = tied_vectors(200, 3, 20, 1);
  for_each_instruction_set([&] { check_against_definitions("maximum", objects, 6, {"kdtree"}); });
}

TEST_CASE("they are as defined on tight coordinates, also after a search that is wider than M") {
  for (const std::uint32_t extra : {0, 7}) {
    for (const double step : {5.0, 1e-8, 1e-13, 1e-14, 1e-200}) {
      INFO("places at a step of ", step);
      check_against_definitions("haversine", hard_places(200, step), 4, {"kdtree", "sieve"}, extra);
    }
    for (const NamedInput& input : hard_directions(150, 3)) {
      INFO(input.name);
      check_against_definitions("cosine", input.objects, 4, {"kdtree", "sieve"}, extra);
    }
  }
}

TEST_CASE("they are as defined where different objects are at distance zero, or infinitely far") {
  for (std::uint32_t seed = 0; seed < 8; ++seed) {
    const auto sets = objects::convert(tied_vectors(50, 3, 3, seed), objects::Kind::series);
    check_against_definitions("hausdorff", sets, 1 + 2 * seed, {"sieve", "vptree"});
    check_against_definitions("precomputed", mostly_infinite_matrix(30, 4, seed), 1 + seed,
                              {"sieve", "prim"});
  }
}

TEST_CASE("on a large lattice, where most weights tie, edges still follow distance and ranks") {
  std::vector<double> values;
  for (int place = 0; place < 150 * 150; ++place) {
    values.insert(values.end(), {static_cast<double>(place % 150), std::floor(place / 150.0)});
  }
  const auto lattice = objects::make_vectors(values, 2);
  cluster::Fitted fitted({registry(), lattice, metric("manhattan")});
  cluster::Demand demand;
  const auto tree = fitted.tree(strategy("kdtree"), 6, demand, job());
  std::vector<std::tuple<double, double, Rank, Rank>> order;
  for (const Edge& edge : tree->edges) {
    order.emplace_back(edge.distance, fitted.space(job()).distance(edge.from, edge.to), edge.from,
                       edge.to);
  }
  CHECK(std::is_sorted(order.begin(), order.end()));
  CHECK(std::all_of(order.begin(), order.end(), [](auto& edge) { return std::get<1>(edge) == 1; }));
}

TEST_CASE("a smaller M and the plain tree cost no distances after a larger M") {
  const auto objects = tied_vectors(200, 8, 50, 4);
  cluster::Fitted fitted({registry(), objects, metric("euclidean")});
  cluster::Demand demand;
  fitted.tree(strategy("prim"), 6, demand, job());
  const std::uint64_t spent = fitted.space(job()).evaluations();
  CHECK_EQ(spent, 200 * 199);  // Each pair once for the neighbours, and once for the tree.
  fitted.tree(strategy("prim"), 3, demand, job());
  fitted.tree(strategy("prim"), 0, demand, job());
  fitted.neighbours(strategy("prim"), 2, demand, job());
  CHECK_EQ(fitted.space(job()).evaluations(), spent);
}

}  // namespace
}  // namespace genielab::test
