#include <doctest/doctest.h>

#include <cmath>

#include "host/space.hpp"
#include "metrics/norms/definition.hpp"
#include "objects/errors.hpp"
#include "support/hard_inputs.hpp"
#include "support/kernel_check.hpp"
#include "support/plugins.hpp"

namespace genielab::test {
namespace {

/// The definition has no guard against overflow, so it runs on values scaled by a power of two.
template <Norm norm>
void check_norm(std::string_view name, const objects::Objects& objects) {
  const double largest = *std::max_element(objects.values.begin(), objects.values.end());
  const int exponent = largest > 0 ? std::ilogb(largest) : 0;
  objects::Objects scaled = objects;
  for (double& value : scaled.values) {
    value = std::ldexp(value, -exponent);
  }
  check_kernels(name, objects, [&](std::size_t a, std::size_t b) {
    return std::ldexp(norms::plain_distance<norm>(scaled.values_of(a).data(),
                                                  scaled.values_of(b).data(), objects.dimension),
                      exponent);
  });
}

double first_distance(std::string_view name, std::vector<double> values, std::size_t dimension) {
  const objects::Objects objects = objects::make_vectors(std::move(values), dimension);
  return host::Space(metric(name), objects, job()).distance(0, 1);
}

TEST_CASE("the norms give the textbook values, with short and with striped sums") {
  CHECK_EQ(first_distance("euclidean", {1, 1, 4, -3}, 2), 5);
  CHECK_EQ(first_distance("manhattan", {1, 1, 4, -3}, 2), 7);
  CHECK_EQ(first_distance("maximum", {1, 1, 4, -3}, 2), 4);
  std::vector<double> values(48);
  for (int k = 0; k < 24; ++k) {
    values[k] = k + 1;
  }
  CHECK_EQ(first_distance("euclidean", values, 24), 70);  // 1^2 + ... + 24^2 = 70^2
  CHECK_EQ(first_distance("manhattan", values, 24), 300);
  CHECK_EQ(first_distance("maximum", values, 24), 24);
}

TEST_CASE("the norms' kernels match the definition to the bit on hard inputs") {
  for (const std::size_t dimension : {1, 3, 15, 16, 37}) {
    for (const auto& input : hard_vectors(75, dimension, dimension)) {
      INFO(input.name, " in dimension ", dimension);
      check_norm<Norm::euclidean>("euclidean", input.objects);
      if (dimension == 3 || dimension == 37) {
        check_norm<Norm::manhattan>("manhattan", input.objects);
        check_norm<Norm::maximum>("maximum", input.objects);
      }
    }
  }
}

TEST_CASE("values at the ends of the range give the right distance or a message about range") {
  CHECK_EQ(first_distance("euclidean", {0x3p1020, 0, 0, 0x4p1020}, 2), 0x5p1020);
  CHECK_EQ(first_distance("euclidean", {0x3p-1070, 0, 0, 0x4p-1070}, 2), 0x5p-1070);
  CHECK_EQ(first_distance("euclidean", {3, 1e-300, 0, 4}, 2), 5);
  CHECK_THROWS_WITH_AS(first_distance("euclidean", {-1e308, 1e308}, 1), doctest::Contains("range"),
                       InputError);
  CHECK_THROWS_WITH_AS(first_distance("euclidean", {1e-300, 2e-300, 1e300}, 1),
                       doctest::Contains("range"), InputError);
}

TEST_CASE("the precomputed metric reads the condensed matrix") {
  constexpr std::size_t count = 40;
  const auto entry = [](std::size_t a, std::size_t b) {
    return a == b ? 0.0 : (a * b + a + b) % 17;
  };
  std::vector<double> condensed;
  for (std::size_t a = 0; a < count; ++a) {
    for (std::size_t b = a + 1; b < count; ++b) {
      condensed.push_back(entry(a, b));
    }
  }
  check_kernels("precomputed", objects::make_matrix(condensed, count), entry);
}

}  // namespace
}  // namespace genielab::test
