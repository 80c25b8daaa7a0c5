// The metrics that give coordinates and a bound: the filter and the k-d tree must change no bit.
#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <genielab/plugin/random.hpp>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "host/space.hpp"
#include "metrics/minkowski/definition.hpp"
#include "metrics/norms/direction.hpp"
#include "support/brute_force.hpp"
#include "support/hard_inputs.hpp"
#include "support/kernel_check.hpp"
#include "support/plugins.hpp"

namespace genielab::test {
namespace {

/// Multiples of three directions, of either sign and of sizes from 1e-200 to 1e200, each turned by
/// about that angle.
objects::Objects near_parallel(std::size_t count, std::size_t dimension, double angle) {
  Random random(dimension);
  std::vector<double> values;
  for (std::size_t row = 0; row < count; ++row) {
    Random direction(row % 3);
    const double size = (row % 2 == 0 ? 1 : -1) * std::pow(10.0, 400 * random.uniform() - 200);
    for (std::size_t k = 0; k < dimension; ++k) {
      values.push_back(size * (direction.uniform() - 0.5 + angle * random.below(4)));
    }
  }
  return objects::make_vectors(std::move(values), dimension);
}

/// Leaves out the vectors whose values are all equal, which have no correlation.
objects::Objects varying_rows(const objects::Objects& objects) {
  std::vector<double> values;
  for (std::size_t row = 0; row < objects.count; ++row) {
    const auto vector = objects.values_of(row);
    if (std::ranges::min(vector) != std::ranges::max(vector)) {
      values.insert(values.end(), vector.begin(), vector.end());
    }
  }
  return objects::make_vectors(std::move(values), objects.dimension);
}

std::vector<NamedInput> hard_directions(std::size_t count, std::size_t dimension) {
  std::vector<NamedInput> inputs = hard_vectors(count, dimension, 1);
  for (const double angle : {0.0, 1e-16, 1e-12, 1e-7, 1e-3}) {
    inputs.push_back({"near parallel", near_parallel(count, dimension, angle)});
  }
  for (NamedInput& input : inputs) {
    input.objects = varying_rows(input.objects);
  }
  return inputs;
}

/// Grids of that step around a pole, a place on the date line, another place and their antipodes.
objects::Objects hard_places(std::size_t count, double step) {
  constexpr double centres[][2] = {{90, 0}, {-90, 45},    {0, 180},
                                   {0, 0},  {48.2, 16.4}, {-48.2, -163.6}};
  Random random(3);
  std::vector<double> values;
  for (std::size_t row = 0; row < count; ++row) {
    const auto [latitude, longitude] = centres[row % std::size(centres)];
    values.push_back(latitude - std::copysign(step, latitude) * random.below(7));
    values.push_back(longitude + step * (random.below(7) - 3.0));
  }
  return objects::make_vectors(std::move(values), 2);
}

/// For a metric whose pair call is its definition.
void check_against_pair_call(std::string_view spec, const objects::Objects& objects) {
  const host::Space space(metric(spec), objects, job());
  check_kernels(spec, objects, [&](std::size_t a, std::size_t b) { return space.distance(a, b); });
}

void check_trees(std::string_view spec, const objects::Objects& objects) {
  const std::vector<Edge> expected = brute_force_tree(spec, objects, 1);
  CHECK(same_edges(tree_by("kdtree", spec, objects, 1), expected));
  CHECK(same_edges(tree_by("sieve", spec, objects, 1), expected));
}

TEST_CASE("cosine and correlation match their definition to the bit on hard inputs") {
  for (const std::size_t dimension : {3, 37}) {
    for (const NamedInput& input : hard_directions(60, dimension)) {
      INFO(input.name, " in dimension ", dimension);
      for (const auto centring : {norms::Centring::none, norms::Centring::on_mean}) {
        const auto definition = [&](std::size_t a, std::size_t b) {
          return norms::plain_angular_distance(input.objects.values_of(a),
                                               input.objects.values_of(b), centring);
        };
        check_kernels(centring == norms::Centring::none ? "cosine" : "correlation", input.objects,
                      definition);
      }
    }
  }
}

TEST_CASE("minkowski matches its definition to the bit under each of its envelopes") {
  for (const double p : {0.5, 1.0, 1.5, 2.0, 3.0, 40.0, infinity}) {
    for (const NamedInput& input : hard_vectors(40, 5, 2)) {
      INFO(input.name, " for p = ", p);
      check_kernels("minkowski:p=" + std::to_string(p), input.objects,
                    [&](std::size_t a, std::size_t b) {
                      return minkowski::plain_distance(input.objects.values_of(a).data(),
                                                       input.objects.values_of(b).data(), 5, p);
                    });
    }
  }
}

TEST_CASE("haversine's filter keeps all pairs at poles, antipodes and the date line") {
  for (const double step : {5.0, 1e-3, 1e-8, 1e-13, 1e-200}) {
    INFO("a step of ", step);
    check_against_pair_call("haversine", hard_places(90, step));
    check_against_pair_call("haversine:radius=1e-100", hard_places(90, step));
  }
}

TEST_CASE("euclinf's filter keeps all pairs when one series is far longer than the rest") {
  Random random(4);
  std::vector<std::vector<double>> series(80);
  for (auto& values : series) {
    values.resize(&values == series.data() ? 500 : random.below(9));
    std::generate(values.begin(), values.end(), [&] { return 0.1 * random.below(4); });
  }
  check_against_pair_call("euclinf", objects::make_series(series));
  check_against_pair_call("euclinf:p=0", objects::make_series(series));
}

TEST_CASE("tight coordinates give the k-d tree and the sieve the edges of brute force") {
  for (const double step : {5.0, 1e-3, 1e-8, 1e-13, 1e-14, 1e-200}) {
    INFO("places at a step of ", step);
    check_trees("haversine", hard_places(400, step));
  }
  for (const NamedInput& input : hard_directions(300, 4)) {
    INFO(input.name);
    check_trees("cosine", input.objects);
    check_trees("correlation", input.objects);
  }
}

}  // namespace
}  // namespace genielab::test
