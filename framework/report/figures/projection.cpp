#include "report/figures/projection.hpp"

#include <algorithm>
#include <cmath>
#include <genielab/plugin/random.hpp>
#include <limits>
#include <numeric>

namespace genielab::report {
namespace {

using Rows = std::vector<std::vector<double>>;

double dot(const std::vector<double>& a, const std::vector<double>& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

void add_multiple(std::vector<double>& sum, double factor, const std::vector<double>& term) {
  for (std::size_t i = 0; i < sum.size(); ++i) {
    sum[i] += factor * term[i];
  }
}

/// Scales the values by a power of two, to below 1 in size, so that their squares stay in range.
/// Returns the exponent that undoes it.
int scale_down(Rows& rows) {
  double largest = 0;
  for (const auto& row : rows) {
    for (const double value : row) {
      largest = std::max(largest, std::abs(value));
    }
  }
  int exponent = 0;
  std::frexp(largest, &exponent);
  for (auto& row : rows) {
    for (double& value : row) {
      value = std::ldexp(value, -exponent);
    }
  }
  return exponent;
}

void centre(Rows& rows) {
  std::vector<double> sum(rows.front().size());
  for (const auto& row : rows) {
    add_multiple(sum, 1, row);
  }
  for (auto& row : rows) {
    add_multiple(row, -1.0 / rows.size(), sum);
  }
}

/// A unit vector, or zero if the rows are.
std::vector<double> leading_direction(const Rows& rows) {
  constexpr int most_iterations = 100;
  Random random(0);
  std::vector<double> direction(rows.front().size());
  std::generate(direction.begin(), direction.end(), [&] { return random.uniform(); });
  for (int iteration = 0; iteration < most_iterations; ++iteration) {
    std::vector<double> image(direction.size());
    for (const auto& row : rows) {
      add_multiple(image, dot(row, direction), row);
    }
    const double length = std::sqrt(dot(image, image));
    std::vector<double> next(direction.size());
    add_multiple(next, length > 0 ? 1 / length : 0, image);
    const bool settled = length == 0 || (iteration > 0 && dot(next, direction) > 1 - 1e-10);
    direction = std::move(next);
    if (settled) {
      break;
    }
  }
  return direction;
}

}  // namespace

std::vector<PrincipalComponent> principal_components(const objects::Objects& vectors,
                                                     std::span<const std::uint32_t> rows,
                                                     std::size_t count) {
  Rows residuals;
  for (const std::uint32_t row : rows) {
    vectors.visit_row(row,
                      [&](auto values) { residuals.emplace_back(values.begin(), values.end()); });
  }
  const int exponent = scale_down(residuals);
  centre(residuals);
  double total = 0;
  for (const auto& residual : residuals) {
    total += dot(residual, residual);
  }

  constexpr double largest = std::numeric_limits<double>::max();
  std::vector<PrincipalComponent> components(count);
  for (PrincipalComponent& component : components) {
    const std::vector<double> direction = leading_direction(residuals);
    for (auto& residual : residuals) {
      const double along = dot(residual, direction);
      add_multiple(residual, -along, direction);
      component.coordinates.push_back(std::clamp(std::ldexp(along, exponent), -largest, largest));
      component.variance_share += total > 0 ? along * along / total : 0;
    }
  }
  return components;
}

}  // namespace genielab::report
