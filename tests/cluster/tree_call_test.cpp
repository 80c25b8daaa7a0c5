// What the host does for tree methods, and against them.
#include <doctest/doctest.h>

#include <genielab/plugin.hpp>

#include "cluster/clusterer.hpp"
#include "objects/errors.hpp"
#include "support/hard_inputs.hpp"
#include "support/plugins.hpp"

namespace genielab::test {
namespace {

using Script = std::function<void(trees::Tree, std::uint32_t, std::span<std::uint32_t>)>;

/// Does what the test says.
struct Scripted {
  static constexpr auto name = "scripted";
  static constexpr auto flags = GENIELAB_DELEGATES;
  Script script;

  void partition(trees::Tree tree, Services /*services*/, std::uint32_t clusters,
                 std::span<std::uint32_t> labels) const {
    script(tree, clusters, labels);
  }
};

cluster::Clustering run_script(const Script& script, std::string_view spec = "scripted") {
  static const objects::Objects objects = objects::make_vectors({0, 1, 2, 10, 11, 12, 50}, 1);
  const host::Registry with_script(std::array{registry().plugins().front().file.parent_path()},
                                   std::array{in_memory(Scripted{script})});
  return cluster::Clusterer({with_script, objects, metric("euclidean")})
      .run(cluster::choose_method(with_script, host::parse_spec(spec)), std::array{std::size_t{3}},
           job());
}

Script delegating_to(const std::string& other) {
  return [=](trees::Tree tree, std::uint32_t clusters, std::span<std::uint32_t> labels) {
    const std::vector<std::uint32_t> found = tree.run_partition(other, clusters);
    std::copy(found.begin(), found.end(), labels.begin());
  };
}

TEST_CASE("a tree method can call a method of either kind, which inherits its tree") {
  for (const char* other : {"single", "ward", "kmeans", "birch:threshold=0.1"}) {
    CHECK(run_script(delegating_to(other)).cuts[0].partition ==
          cluster::Partition{0, 0, 0, 1, 1, 1, 2});
  }
  const auto tree =
      run_script(delegating_to("single"), "scripted:mutual_reachability=2,mst=prim").tree;
  CHECK_EQ(tree->mutual_reachability, 2);
  CHECK_EQ(tree->strategy, "prim");
  CHECK_EQ(tree->edges.back().distance, 39);  // From 50 to its second nearest.
}

TEST_CASE("noise and what was picked reach the caller, by rows") {
  const auto far_one_is_noise = [](trees::Tree tree, auto /*clusters*/, auto labels) {
    const trees::Neighbours near = tree.neighbours(1);
    for (Rank rank = 0; rank < tree.count(); ++rank) {
      labels[rank] = near.distances(rank)[0] > 1 ? trees::noise : 5;
    }
    tree.picked("radius", 1);
  };
  const cluster::Clustering result = run_script(far_one_is_noise);
  CHECK(result.cuts[0].partition == cluster::Partition{0, 0, 0, 0, 0, 0, cluster::noise});
  CHECK(result.cuts[0].picked == host::Arguments{{"radius", 1.0}});
  CHECK(result.warnings ==
        std::vector<std::string>{"the method found only 1 of the k = 3 clusters"});
}

TEST_CASE("malformed labels are a failure that names the method") {
  using doctest::Contains;
  CHECK_THROWS_WITH_AS(run_script([](auto, auto, auto labels) { labels[0] = 7; }),
                       Contains("\"scripted\" returned the label 7"), Failure);
  CHECK_THROWS_WITH_AS(
      run_script([](auto, auto, auto labels) { std::iota(labels.begin(), labels.end(), 0); }),
      Contains("7 clusters for k = 3"), Failure);
}

TEST_CASE("the host's own error reaches the user as it is, unless the method got over it") {
  using doctest::Contains;
  CHECK_THROWS_WITH_AS(run_script(delegating_to("scripted")), Contains("without end"), InputError);
  CHECK_THROWS_WITH_AS(run_script(delegating_to("wart")), Contains("mean \"ward\""), InputError);
  const auto fails_later = [](trees::Tree tree, auto /*clusters*/, auto /*labels*/) {
    CHECK_FALSE(tree.run_hierarchy("kmeans").has_value());
    CHECK_THROWS(tree.run_hierarchy("wart"));
    throw bad_input("later");
  };
  CHECK_THROWS_WITH_AS(run_script(fails_later), "method \"scripted\": later", InputError);
}

TEST_CASE("a method's cost does not depend on what ran before, and a second cut computes nothing") {
  const auto objects = tied_vectors(300, 4, 30, 1);
  const cluster::Problem problem{registry(), objects, metric("euclidean")};
  cluster::Clusterer shared(problem);
  for (const char* spec : {"genie:mutual_reachability=4", "genie", "ward", "single", "genie"}) {
    CHECK_EQ(shared.run(method(spec), {}, job()).cost.evaluations,
             cluster::Clusterer(problem).run(method(spec), {}, job()).cost.evaluations);
  }
  const std::uint64_t spent = shared.fitted().space(job()).evaluations();
  shared.run(method("genie:threshold=0.7"), std::array{std::size_t{9}}, job());
  CHECK_EQ(shared.fitted().space(job()).evaluations(), spent);
}

TEST_CASE("a method that asks for neighbours runs once for each cut") {
  int runs = 0;
  run_script([&](trees::Tree tree, auto /*clusters*/, auto /*labels*/) {
    ++runs;
    tree.neighbours(2);
    tree.edges(3);
  });
  CHECK_EQ(runs, 1);
}

TEST_CASE("a tree method's error names objects by their ids") {
  const auto blames_the_far_one = [](trees::Tree tree, auto /*clusters*/, auto /*labels*/) {
    const Edge heaviest = tree.edges().back();
    throw bad_input("too far", {tree.neighbours(1).distances(heaviest.to)[0] > 1 ? heaviest.to
                                                                                 : heaviest.from});
  };
  CHECK_THROWS_WITH(run_script(blames_the_far_one), R"(method "scripted" on object "7": too far)");
}

TEST_CASE("a method's cost stays its own when what it used has been put away and made again") {
  const auto objects = tied_vectors(120, 4, 30, 1);
  const cluster::Problem problem{registry(), objects, metric("euclidean")};
  cluster::Clusterer shared(problem);
  const std::array counts{std::size_t{3}};
  for (const char* spec : {"auto", "single:mutual_reachability=1", "single:mutual_reachability=2",
                           "single:mutual_reachability=3", "single:mutual_reachability=4", "auto",
                           "genie:outliers=true"}) {
    CHECK_EQ(shared.run(method(spec), counts, job()).cost.evaluations,
             cluster::Clusterer(problem).run(method(spec), counts, job()).cost.evaluations);
  }
}

TEST_CASE("a spec comes back from its text, whatever commas and quotes its values hold") {
  for (const std::string value : {"a,b", "x:p=1,q=\"2,3\"", "\"plain\"", "\"", ",", "", "\",\""}) {
    const host::Spec spec{"name", {{"first", value}, {"second", value}}};
    CHECK(host::parse_spec(spec.text()).arguments == spec.arguments);
  }
}

}  // namespace
}  // namespace genielab::test
