#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <genielab/plugin/random.hpp>
#include <map>
#include <numeric>

#include "cluster/clusterer.hpp"
#include "host/inequity.hpp"
#include "objects/generators.hpp"
#include "support/brute_force.hpp"
#include "support/hard_inputs.hpp"
#include "support/plugins.hpp"

namespace genielab::test {
namespace {

using cluster::Partition;
using Sizes = std::vector<std::uint64_t>;

/// The three indices by their formulas, term by term.
double literal_index(std::string_view name, Sizes sizes) {
  std::sort(sizes.rbegin(), sizes.rend());
  const std::size_t k = sizes.size();
  const auto sum = [&](std::size_t from, std::size_t to) {
    return std::accumulate(sizes.begin() + from, sizes.begin() + to, 0.0L);
  };
  long double total = 0;
  long double harmonic = 0;
  for (std::size_t i = 0; i < k; ++i) {
    if (name == "gini") {
      total += sizes[i] * (k - i) - sum(i, k);
    } else {
      total += name == "bonferroni" ? sum(i, k) / (k - i) : sum(0, i + 1) / (i + 1);
    }
    harmonic += 1.0L / (i + 1);
  }
  total /= sum(0, k);
  if (name == "gini") {
    return total / (k - 1);
  }
  return name == "bonferroni" ? (1 - total) * k / (k - 1) : (total - 1) / (harmonic - 1);
}

/// The paper's criterion, searching all pairs of objects at each step. No spanning tree.
std::vector<Edge> literal_genie(const std::vector<Edge>& pairs, std::size_t count,
                                std::string_view index, double threshold) {
  Partition labels(count);
  std::iota(labels.begin(), labels.end(), 0);
  std::vector<Edge> merges;
  while (merges.size() + 1 < count) {
    const Sizes sizes = cluster::cluster_sizes(labels);
    const std::uint64_t smallest = *std::min_element(sizes.begin(), sizes.end());
    // The margin stands in for exact arithmetic where the index equals the threshold.
    const bool free = literal_index(index, sizes) <= threshold + 1e-14;
    merges.push_back(*std::find_if(pairs.begin(), pairs.end(), [&](const Edge& pair) {
      const auto a = labels[pair.from];
      const auto b = labels[pair.to];
      return a != b && (free || sizes[a] == smallest || sizes[b] == smallest);
    }));
    const auto absorbed = labels[merges.back().to];
    const auto kept = labels[merges.back().from];
    std::replace(labels.begin(), labels.end(), absorbed, kept);
    std::replace(labels.begin(), labels.end(), static_cast<Rank>(sizes.size() - 1), absorbed);
  }
  return merges;
}

cluster::Hierarchy genie_on(const objects::Objects& objects, double threshold,
                            std::uint64_t seed = 0, std::string_view index = "gini") {
  cluster::Clusterer clusterer({registry(), objects, metric("euclidean"), seed});
  const cluster::Method settings = cluster::choose_method(
      registry(), {"genie", {{"threshold", threshold}, {"inequity", std::string(index)}}});
  return *clusterer.run(settings, {}, job()).hierarchy;
}

TEST_CASE("the indices give the values of genieclust 1.1.3") {
  const std::map<Sizes, std::array<double, 3>> table{
      {{1, 1, 1, 1}, {0, 0, 0}},
      {{2, 1, 1, 1}, {0.2, 0.2, 0.2}},
      {{7, 3, 0, 0, 0}, {0.85, 0.90625, 0.766233766234}},
      {{10, 0, 0}, {1, 1, 1}},
      {{47, 39, 38, 4, 2, 1}, {0.572519083969, 0.698778625954, 0.422040887953}}};
  for (const auto& [sizes, values] : table) {
    CHECK_LT(std::abs(host::inequity_of(inequity("gini"), sizes) - values[0]), 1e-12);
    CHECK_LT(std::abs(host::inequity_of(inequity("bonferroni"), sizes) - values[1]), 1e-12);
    CHECK_LT(std::abs(host::inequity_of(inequity("devergottini"), sizes) - values[2]), 1e-12);
  }
}

TEST_CASE("a tracked index follows its formula through random merges") {
  for (const char* name : {"gini", "bonferroni", "devergottini"}) {
    Random random(1);
    Sizes sizes(400, 1);
    host::InequityTracker tracker(inequity(name), sizes.size());
    while (sizes.size() > 2) {
      random.shuffle(std::span(sizes));
      const double tracked = tracker.merge(sizes.front(), sizes.back());
      sizes.front() += sizes.back();
      sizes.pop_back();
      CHECK_EQ(tracked, host::inequity_of(inequity(name), sizes));
      if (sizes.size() % 10 == 2) {
        CHECK_LT(std::abs(tracked - literal_index(name, sizes)), 1e-13);
      }
    }
  }
}

TEST_CASE("the paper's five points merge step by step as it says") {
  const auto points = objects::make_vectors({0, 1, 3, 6, 10}, 1);
  const auto single = genie_on(points, 1);
  CHECK(cluster::cut(single, 5) == Partition{0, 1, 2, 3, 4});
  CHECK(cluster::cut(single, 4) == Partition{0, 0, 1, 2, 3});
  CHECK(cluster::cut(single, 3) == Partition{0, 0, 0, 1, 2});
  CHECK(cluster::cut(single, 2) == Partition{0, 0, 0, 0, 1});
  CHECK(cluster::cut(single, 1) == Partition{0, 0, 0, 0, 0});
  CHECK(cluster::level_heights(single) == std::vector<double>{1, 2, 3, 4});
  CHECK(cluster::inequity_curve(single, inequity("gini")) == std::vector{0.0, 0.2, 0.4, 0.6});
}

// The paper's prose joins the last two points at the third step. Its criterion and its pseudocode
// take the lighter edge, which also touches a singleton, and so do R genie 1.0.5 and
// genieclust 1.3.
TEST_CASE("at 0.3 the paper's five points merge by force from the third step on") {
  const auto genie = genie_on(objects::make_vectors({0, 1, 3, 6, 10}, 1), 0.3);
  CHECK(genie.forced == std::vector{false, false, true, true});
  CHECK(cluster::cut(genie, 4) == Partition{0, 0, 1, 2, 3});
  CHECK(cluster::cut(genie, 3) == Partition{0, 0, 0, 1, 2});
  CHECK(cluster::cut(genie, 2) == Partition{0, 0, 0, 0, 1});
}

TEST_CASE("a forced merge passes over a lighter edge between larger clusters") {
  // Sizes 3, 2 and 1 have the Gini index 4 / 12.
  const auto points = objects::make_vectors({0, 1, 3, 7, 10, 20}, 1);
  CHECK(cluster::cut(genie_on(points, 0.41), 2) == Partition{0, 0, 0, 0, 0, 1});
  CHECK(cluster::cut(genie_on(points, 0.3), 2) == Partition{0, 0, 0, 1, 1, 1});
}

TEST_CASE("single linkage on Iris gives the paper's cluster sizes and Gini indices") {
  const auto single = genie_on(objects::find_generator("iris").generate({}, 0).objects, 1);
  Sizes sizes =
      cluster::cluster_sizes(cluster::cut(single, cluster::clusters_at_height(single, 0.4)));
  std::sort(sizes.rbegin(), sizes.rend());
  Sizes expected{47, 39, 38, 4, 2, 2, 2};
  expected.resize(23, 1);
  CHECK(sizes == expected);
  const auto curve = cluster::inequity_curve(single, inequity("gini"));
  CHECK_LT(std::abs(curve[150 - 23] - 0.7642), 0.00005);
  CHECK_LT(std::abs(curve[150 - 10] - 0.849), 0.0005);
}

TEST_CASE("an index that equals the threshold forces no merge") {
  const auto points = objects::make_vectors({0, 1, 3, 6, 10}, 1);
  for (const char* index : {"gini", "bonferroni", "devergottini"}) {
    CHECK_FALSE(genie_on(points, 0.2, 0, index).forced[1]);
    CHECK(genie_on(points, std::nextafter(0.2, 0), 0, index).forced[1]);
  }
}

TEST_CASE("Genie equals a literal reading of the criterion, on ties and duplicates") {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    const auto objects = tied_vectors(2 + seed, 1 + seed % 3, 3 + seed % 7, seed);
    const auto pairs = all_pairs_in_order("euclidean", objects, seed);
    for (const char* index : {"gini", "bonferroni", "devergottini"}) {
      const double threshold = static_cast<double>(seed % 11) / 10;
      INFO("seed ", seed, ", ", std::string(index));
      CHECK(same_edges(genie_on(objects, threshold, seed, index).merges,
                       literal_genie(pairs, objects.count, index, threshold)));
    }
  }
}

TEST_CASE("the order of the rows changes no merge, and the seed breaks ties") {
  const auto objects = tied_vectors(200, 2, 12, 4);
  const auto contents = [](const objects::Objects& from, const cluster::Hierarchy& hierarchy) {
    std::vector<std::uint32_t> ends;
    for (const Edge& merge : hierarchy.merges) {
      ends.insert(ends.end(), {merge.from, merge.to});
    }
    return objects::select_rows(from, ends).values;
  };
  const auto expected = contents(objects, genie_on(objects, 0.3));
  std::vector<std::uint32_t> rows(objects.count);
  std::iota(rows.begin(), rows.end(), 0);
  for (std::uint64_t round = 0; round < 10; ++round) {
    Random(round).shuffle(std::span(rows));
    const auto shuffled = objects::select_rows(objects, rows);
    CHECK(contents(shuffled, genie_on(shuffled, 0.3)) == expected);
    CHECK(contents(objects, genie_on(objects, 0.3, round + 1)) != expected);
  }
}

TEST_CASE("minus zero is the same object as zero") {
  const auto objects = objects::make_vectors({0.0, 1, -0.0}, 1);
  CHECK_EQ(cluster::rank_objects(objects, 0, job()).distinct, 2);
}

TEST_CASE("exported heights rise strictly and stay next to the level heights") {
  const auto hierarchy = genie_on(tied_vectors(300, 2, 10, 6), 0.2);
  const auto level = cluster::level_heights(hierarchy);
  const auto rising = cluster::rising_heights(hierarchy);
  CHECK_EQ(rising.front(), 0);
  CHECK(std::adjacent_find(rising.begin(), rising.end(), std::greater_equal()) == rising.end());
  for (std::size_t i = 0; i < level.size(); ++i) {
    CHECK_LT(std::abs(rising[i] - level[i]), 1e-12);
    const auto merged = std::upper_bound(level.begin(), level.end(), level[i]) - level.begin();
    CHECK_EQ(cluster::clusters_at_height(hierarchy, level[i]), hierarchy.count() - merged);
  }
}

}  // namespace
}  // namespace genielab::test
