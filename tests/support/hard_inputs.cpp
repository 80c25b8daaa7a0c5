#include "support/hard_inputs.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <genielab/plugin/random.hpp>
#include <genielab/plugin/space.hpp>

namespace genielab::test {
namespace {

objects::Objects vectors_from(std::size_t count, std::size_t dimension,
                              const std::function<double(std::size_t, std::size_t)>& value_at) {
  std::vector<double> values(count * dimension);
  for (std::size_t i = 0; i < values.size(); ++i) {
    values[i] = value_at(i / dimension, i % dimension);
  }
  return objects::make_vectors(std::move(values), dimension);
}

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

}  // namespace

objects::Objects tied_vectors(std::size_t count, std::size_t dimension, std::uint64_t values,
                              std::uint64_t seed) {
  Random random(seed);
  return vectors_from(count, dimension, [&](auto, auto) { return random.below(values); });
}

objects::Objects tied_strings(std::size_t count, std::size_t longest, std::uint64_t alphabet,
                              std::uint64_t seed) {
  Random random(seed);
  std::vector<std::vector<std::uint32_t>> strings(count);
  for (auto& string : strings) {
    string.resize(random.below(longest + 1));
    for (std::uint32_t& symbol : string) {
      symbol = 'a' + random.below(alphabet);
    }
  }
  return objects::make_sequences(strings);
}

std::vector<NamedInput> hard_vectors(std::size_t count, std::size_t dimension, std::uint64_t seed) {
  Random random(seed);
  std::vector<NamedInput> inputs;
  const auto add = [&](const char* name, const std::function<double(std::size_t, std::size_t)>& f) {
    inputs.push_back({name, vectors_from(count, dimension, f)});
  };
  const auto side = static_cast<std::size_t>(std::ceil(std::pow(count, 1.0 / dimension)));
  add("uniform", [&](auto, auto) { return random.uniform(); });
  add("integer grid", [&](std::size_t row, std::size_t axis) {
    return std::fmod(std::floor(row / std::pow(side, axis)), side);
  });
  add("grid of tenths", [&](auto, auto) { return 0.1 * random.below(side + 1); });
  add("a few values repeated", [&](auto, auto) { return random.below(3); });
  add("points on a line",
      [&](std::size_t row, std::size_t axis) { return 0.3 * row * (axis + 1); });
  add("one far outlier", [&](std::size_t row, auto) { return row == 0 ? 1e30 : random.uniform(); });
  add("offset of 1e9", [&](auto, auto) { return 1e9 + 0.001 * random.below(1000); });
  add("scales 1e12 apart", [&](auto, std::size_t axis) {
    return axis == 0 ? 1e12 * random.below(4) : random.uniform();
  });
  add("tight clusters", [&](std::size_t row, std::size_t axis) {
    return Random(row % 7 * dimension + axis).uniform() + 1e-6 * random.uniform();
  });
  add("sorted, with growing gaps",
      [&](std::size_t row, auto) { return std::exp(60.0 * row / count) + random.uniform(); });
  add("near 1e300", [&](auto, auto) { return 1e300 * random.uniform(); });
  add("near 1e-300", [&](auto, auto) { return 1e-300 * random.uniform(); });
  return inputs;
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

objects::Objects mostly_infinite_matrix(std::size_t count, std::uint64_t finite,
                                        std::uint64_t seed) {
  Random random(seed);
  std::vector<double> condensed(count * (count - 1) / 2);
  for (double& entry : condensed) {
    entry = random.below(count) < finite ? static_cast<double>(random.below(3)) : infinity;
  }
  return objects::make_matrix(std::move(condensed), count);
}

}  // namespace genielab::test
