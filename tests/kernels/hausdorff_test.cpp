#include <doctest/doctest.h>

#include <cmath>
#include <genielab/plugin/random.hpp>
#include <vector>

#include "host/space.hpp"
#include "metrics/hausdorff/definition.hpp"
#include "objects/errors.hpp"
#include "support/hard_inputs.hpp"
#include "support/kernel_check.hpp"
#include "support/plugins.hpp"

namespace genielab::test {
namespace {

using Sets = std::vector<std::vector<double>>;

void check_hausdorff(const Sets& sets, std::size_t dimension) {
  CAPTURE(dimension);
  check_kernels("hausdorff", objects::make_point_sets(sets, dimension), [&](auto a, auto b) {
    return hausdorff::definition({sets[a], dimension}, {sets[b], dimension});
  });
}

double hausdorff_in_the_plane(const Sets& pair) {
  const objects::Objects objects = objects::make_point_sets(pair, 2);
  return host::Space(metric("hausdorff"), objects, job()).distance(0, 1);
}

/// Deals the vectors out to sets of up to `most` points, some of which are empty.
Sets dealt_out(const objects::Objects& vectors, std::size_t most) {
  Random random(most);
  Sets sets;
  for (std::size_t row = 0; row < vectors.count;) {
    const std::size_t size = std::min<std::size_t>(random.below(most + 1), vectors.count - row);
    const double* first = vectors.values_of(row).data();
    sets.emplace_back(first, first + size * vectors.dimension);
    row += size;
  }
  return sets;
}

Sets scaled(Sets sets, double factor) {
  for (auto& set : sets) {
    for (double& value : set) {
      value *= factor;
    }
  }
  return sets;
}

TEST_CASE("Hausdorff takes the larger of the two directions") {
  CHECK_EQ(hausdorff_in_the_plane({{0, 0}, {0, 1, 3, 4}}), 5);
  CHECK_EQ(hausdorff_in_the_plane({{0, 1, 3, 4}, {0, 0}}), 5);
}

TEST_CASE("Hausdorff ignores the order and the repetition of points") {
  CHECK_EQ(hausdorff_in_the_plane({{1, 2, 3, 4}, {3, 4, 1, 2, 3, 4}}), 0);
}

TEST_CASE("Hausdorff puts an empty set at 0 from another and infinitely far from the rest") {
  CHECK_EQ(hausdorff_in_the_plane({{}, {}}), 0);
  CHECK_EQ(hausdorff_in_the_plane({{}, {0, 0}}), infinity);
}

TEST_CASE("Hausdorff is right where squares would overflow or vanish") {
  for (const int exponent : {-1070, -1000, -520, 520, 1020}) {
    CAPTURE(exponent);
    const double factor = std::ldexp(1, exponent);
    CHECK_EQ(hausdorff_in_the_plane(scaled({{0, 0}, {0, 1, 3, 4}}, factor)), 5 * factor);
  }
  CHECK_EQ(hausdorff_in_the_plane({{1e308, 0}, {1e308, 1e-300}}), 1e-300);
}

TEST_CASE("Hausdorff refuses distances beyond the range of a double, naming two objects") {
  CHECK_THROWS_WITH_AS(hausdorff_in_the_plane({{0, -1e308}, {0, 1e308}}),
                       doctest::Contains(R"("1" and "2": coordinate 2 has so wide a range)"),
                       InputError);
}

TEST_CASE("Hausdorff's kernels match the definition in any dimension") {
  for (const std::size_t dimension : {1, 2, 3, 17}) {
    check_hausdorff(dealt_out(tied_vectors(400, dimension, 6, 1), 20), dimension);
  }
}

TEST_CASE("Hausdorff's kernels match the definition on sets of many stretches") {
  check_hausdorff(dealt_out(tied_vectors(2000, 2, 1000, 2), 300), 2);
}

TEST_CASE("Hausdorff's kernels match the definition where the bounds are tight") {
  // On a line the bounds are often met, so only the margin keeps rounding from losing a pair.
  check_hausdorff(scaled(dealt_out(tied_vectors(150, 1, 100'000, 3), 2), 0.1), 1);
  check_hausdorff(scaled(dealt_out(tied_vectors(600, 1, 100'000, 4), 20), 0.1), 1);
}

TEST_CASE("Hausdorff's kernels match the definition on hard inputs") {
  for (const NamedInput& input : hard_vectors(200, 2, 5)) {
    INFO(input.name);
    check_hausdorff(dealt_out(input.objects, 12), 2);
  }
}

TEST_CASE("Hausdorff's kernels match the definition at extreme scales, alone and mixed") {
  const Sets plain = dealt_out(tied_vectors(60, 2, 50, 6), 10);
  Sets mixed = plain;
  for (const double factor : {1e-300, 1e-160, 1e-135, 1e-121, 1e119, 1e135, 1e160, 1e306}) {
    CAPTURE(factor);
    const Sets sets = scaled(plain, factor);
    check_hausdorff(sets, 2);
    mixed.insert(mixed.end(), sets.begin(), sets.begin() + 3);
  }
  check_hausdorff(mixed, 2);
}

}  // namespace
}  // namespace genielab::test
