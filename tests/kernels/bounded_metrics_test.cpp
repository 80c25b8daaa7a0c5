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

/// With the first two columns nominal, and -1 for a missing value.
double plain_gower(const objects::Objects& table, std::size_t a, std::size_t b, bool has_gaps) {
  double sum = 0;
  double shared = 0;
  for (std::size_t column = 0; column < table.dimension; ++column) {
    const auto at = [&](std::size_t row) { return table.values_of(row)[column]; };
    const auto is_missing = [&](std::size_t row) { return has_gaps && at(row) == -1; };
    double least = infinity;
    double greatest = -infinity;
    for (std::size_t row = 0; row < table.count; ++row) {
      least = is_missing(row) ? least : std::min(least, at(row));
      greatest = is_missing(row) ? greatest : std::max(greatest, at(row));
    }
    const auto scaled = [&](std::size_t row) { return (at(row) - least) / (greatest - least); };
    if (!is_missing(a) && !is_missing(b)) {
      sum += column < 2 ? static_cast<double>(at(a) != at(b)) : std::abs(scaled(a) - scaled(b));
      ++shared;
    }
  }
  return sum / shared;
}

TEST_CASE("gower matches its definition to the bit, with few or many categories and with gaps") {
  for (const std::uint64_t values : {2, 5, 30}) {
    objects::Objects table = tied_vectors(90, 5, values, values);
    check_kernels("gower:nominal=1+2", table,
                  [&](std::size_t a, std::size_t b) { return plain_gower(table, a, b, false); });
    for (std::size_t row = 0; row < table.count; row += 3) {
      table.values[row * table.dimension + (row % 2 == 0 ? 1 : 4)] = -1;
    }
    check_kernels("gower:nominal=1+2,missing=-1", table,
                  [&](std::size_t a, std::size_t b) { return plain_gower(table, a, b, true); });
  }
  for (const NamedInput& input : hard_vectors(60, 3, 1)) {
    INFO(input.name);
    check_against_pair_call("gower", input.objects);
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
