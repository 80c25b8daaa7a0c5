// 1 - cos(angle). Between unit vectors that is half the squared Euclidean distance, a form that is
// exactly zero for equal vectors and does not cancel for small angles.
#include <algorithm>
#include <array>
#include <cmath>
#include <genielab/plugin.hpp>
#include <vector>

struct Cosine {
  static constexpr auto name = "cosine";
  static constexpr auto summary = "One minus the cosine of the angle between two vectors";

  /// Separate sums, which the compiler keeps in vector registers.
  static constexpr std::size_t lanes = 8;

  /// A unit vector, padded with zeros to a multiple of `lanes`.
  using Direction = std::vector<double>;

  Direction prepare(genielab::Vector vector) const {
    double largest = 0;
    for (const double value : vector) {
      largest = std::max(largest, std::abs(value));
    }
    if (largest == 0) {
      throw genielab::bad_input("a vector of zeros has no direction; leave it out");
    }
    Direction direction((vector.size() + lanes - 1) / lanes * lanes);
    double squares = 0;
    for (std::size_t i = 0; i < vector.size(); ++i) {
      direction[i] = vector[i] / largest;  // So that the squares neither overflow nor vanish.
      squares += direction[i] * direction[i];
    }
    const double length = std::sqrt(squares);
    for (double& value : direction) {
      value /= length;
    }
    return direction;
  }

  double operator()(const Direction& a, const Direction& b) const {
    std::array<double, lanes> sums{};
    for (std::size_t start = 0; start < a.size(); start += lanes) {
#pragma GCC unroll 8
      for (std::size_t lane = 0; lane < lanes; ++lane) {
        const double difference = a[start + lane] - b[start + lane];
        sums[lane] += difference * difference;
      }
    }
    double total = 0;
    for (const double sum : sums) {
      total += sum;
    }
    return std::min(total / 2, 2.0);
  }
};

GENIELAB_EXPORT(Cosine)
