#include "objects/decimal.hpp"

#include <doctest/doctest.h>

#include <cmath>
#include <limits>

namespace genielab::objects {
namespace {

TEST_CASE("a decimal is all of its text, or no number") {
  CHECK_EQ(parse_decimal("-1.25e2"), -125);
  CHECK_EQ(parse_decimal("0,1", ','), 0.1);
  for (const char* text : {"", "-", "1 ", " 1", "+1", "1e", "0x10", "0,1"}) {
    CAPTURE(text);
    CHECK(std::isnan(parse_decimal(text)));
  }
}

TEST_CASE("a decimal beyond the range is infinity or zero, with any release of fast_float") {
  CHECK_EQ(parse_decimal("1e999"), std::numeric_limits<double>::infinity());
  CHECK_EQ(parse_decimal("1e-999"), 0);
}

}  // namespace
}  // namespace genielab::objects
