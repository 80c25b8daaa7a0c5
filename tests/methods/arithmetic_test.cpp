#include "trees/arithmetic.hpp"

#include <doctest/doctest.h>

#include <cmath>
#include <genielab/plugin/random.hpp>

namespace genielab::trees {

TEST_CASE("the portable logarithm is the C library's but for rounding, at every magnitude") {
  Random random(1);
  CHECK(logarithm(1) == 0);
  for (int exponent = -1074; exponent <= 1023; ++exponent) {
    for (int i = 0; i < 20; ++i) {
      const double value = std::ldexp(1 + random.uniform(), exponent);
      CHECK(std::abs(logarithm(value) - std::log(value)) <= 1e-15 * std::abs(std::log(value)));
    }
  }
}

}  // namespace genielab::trees
