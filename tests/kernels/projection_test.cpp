// The screen along principal axes, which only sets of thousands of objects get.
#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <genielab/plugin/filter.hpp>
#include <genielab/plugin/random.hpp>
#include <numeric>
#include <set>
#include <string_view>
#include <utility>
#include <vector>

#include "filter/axes.hpp"
#include "filter/screen.hpp"
#include "host/space.hpp"
#include "support/brute_force.hpp"
#include "support/kernel_check.hpp"
#include "support/plugins.hpp"

namespace genielab::test {
namespace {

constexpr std::size_t projected_count = 4100;
constexpr std::size_t projected_dimension = 90;

/// Mixtures of `strong` directions of falling weight, plus noise, each value put through `change`.
objects::Objects mixtures(std::size_t strong, double noise,
                          const std::function<double(std::size_t, double)>& change,
                          std::size_t dimension = projected_dimension) {
  Random random(5);
  std::vector<double> values;
  std::vector<double> directions(strong * dimension);
  std::generate(directions.begin(), directions.end(), [&] { return random.uniform() - 0.5; });
  for (std::size_t row = 0; row < projected_count; ++row) {
    std::vector<double> vector(dimension);
    for (std::size_t j = 0; j < strong; ++j) {
      const double weight = (random.uniform() - 0.5) / std::sqrt(1.0 + j);
      for (std::size_t k = 0; k < vector.size(); ++k) {
        vector[k] += weight * directions[j * vector.size() + k];
      }
    }
    for (const double value : vector) {
      values.push_back(change(row, value + noise * random.uniform()));
    }
  }
  return objects::make_vectors(std::move(values), dimension);
}

double as_it_is(std::size_t /*row*/, double value) { return value; }

filter::Source source_for(const host::Space& space) {
  static constexpr genielab_services no_services{
      .size = sizeof(genielab_services),
      .extension = [](void*, const char*, std::uint32_t) -> const void* { return nullptr; }};
  return {space.unchecked(), *coordinates_of(space.unchecked()), Services(no_services)};
}

/// Each object's bound is its distance to the nearest of the other side, so that equality occurs.
/// Returns the share of the pairs that passed.
double check_meeting(const host::Space& space, const filter::Screen& screen, const Block& rows,
                     const Block& columns) {
  std::vector<Edge> all;
  std::vector<double> row_bounds(rows.ranks.size(), infinity);
  std::vector<double> column_bounds(columns.ranks.size(), infinity);
  for (Rank r = 0; r < row_bounds.size(); ++r) {
    for (Rank c = 0; c < column_bounds.size(); ++c) {
      const double distance = space.distance(rows.ranks[r], columns.ranks[c]);
      if (&rows != &columns || r != c) {
        row_bounds[r] = std::min(row_bounds[r], distance);
        column_bounds[c] = std::min(column_bounds[c], distance);
      }
      if (&rows != &columns || r < c) {
        all.push_back({r, c, distance});
      }
    }
  }
  std::vector<Edge> pairs(row_bounds.size() * column_bounds.size());
  pairs.resize(screen.sift({rows, columns, row_bounds, column_bounds}, pairs.data()).value_or(0));
  std::set<std::pair<Rank, Rank>> passed;
  for (const Edge& pair : pairs) {
    passed.insert({pair.from, pair.to});
  }
  std::size_t known = 0;
  std::size_t lost = 0;
  for (const auto [r, c, distance] : all) {
    const bool found = passed.contains({r, c});
    known += found ? 1 : 0;
    lost += !found && distance <= std::max(row_bounds[r], column_bounds[c]) ? 1 : 0;
  }
  CHECK_EQ(lost, 0);
  CHECK_EQ(known, pairs.size());
  return static_cast<double>(pairs.size()) / static_cast<double>(all.size());
}

void check_projection(std::string_view spec, const objects::Objects& objects) {
  for_each_instruction_set([&] {
    const host::Space space(metric(spec), objects, job());
    const filter::Source source = source_for(space);
    const auto screen = filter::projection_screen(source);
    REQUIRE(screen != nullptr);
    const auto block = [&](Rank first, std::size_t count) {
      std::vector<Rank> ranks(count);
      std::iota(ranks.begin(), ranks.end(), first);
      return screen->pack(ranks);
    };
    const auto wide = block(0, 107);
    CHECK_LT(check_meeting(space, *screen, *wide, *block(300, 83)), 0.2);
    CHECK_LT(check_meeting(space, *screen, *wide, *wide), 0.2);
    check_meeting(space, *screen, *block(500, 1), *wide);
    check_meeting(space, *screen, *wide, *block(600, 17));
  });
}

TEST_CASE("the projection discards most pairs and none within its bound") {
  SUBCASE("with more strong directions than one batch of axes") {
    const auto objects = mixtures(120, 0.01, as_it_is, 150);
    const host::Space space(metric("euclidean"), objects, job());
    REQUIRE_GT(filter::principal_axes(source_for(space), 128)->columns.width(), 64);
    check_projection("euclidean", objects);
  }
  SUBCASE("in a subspace, where the bound is the distance itself") {
    check_projection("euclidean", mixtures(9, 0, as_it_is));
  }
  SUBCASE("on whole numbers, which tie") {
    check_projection("euclidean",
                     mixtures(6, 0, [](auto, double value) { return std::round(9 * value); }));
  }
  SUBCASE("far from the origin") {
    check_projection("euclidean", mixtures(9, 0, [](auto, double value) { return 1e9 + value; }));
  }
  SUBCASE("at extreme scales") {
    for (const double scale : {1e300, 1e-280}) {
      check_projection("euclidean", mixtures(9, 0, [=](auto, double x) { return scale * x; }));
    }
  }
  SUBCASE("with outliers that the sample missed") {
    check_projection(
        "euclidean", mixtures(9, 0, [](std::size_t row, double value) {
          return row == 3 || row == 303 ? 1e30 * value : row == 7 ? 1e9 * value : value;
        }));
  }
  SUBCASE("on vectors that are nearly parallel or opposite") {
    check_projection("cosine", mixtures(9, 0, [](auto, double x) { return 1 + 1e-13 * x; }));
    check_projection("correlation", mixtures(9, 0, as_it_is));
  }
}

TEST_CASE("the probe declines a projection that would discard little") {
  const auto two_far_clusters = [](std::size_t row, double x) {
    return x + (row % 3 == 0 ? 1e6 : 0);
  };
  const objects::Objects objects = mixtures(9, 0, two_far_clusters);
  const host::Space space(metric("euclidean"), objects, job());
  CHECK(filter::projection_screen(source_for(space)) == nullptr);
}

TEST_CASE("the sieve finds Prim's tree through the projection, on many threads") {
  const objects::Objects objects =
      mixtures(12, 0.1, [](auto, double value) { return std::round(9 * value); });
  CHECK(
      same_edges(tree_by("sieve", "cosine", objects, 1, 7), tree_by("prim", "cosine", objects, 1)));
}

}  // namespace
}  // namespace genielab::test
