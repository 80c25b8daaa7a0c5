#include <doctest/doctest.h>

#include "host/space.hpp"
#include "support/plugins.hpp"

namespace genielab::test {

TEST_CASE("an empty series is infinitely far under dtw, and all zeros under euclinf") {
  const std::vector<std::vector<double>> rows{{}, {}, {3, 4}};
  const objects::Objects series = objects::make_series(rows);
  const host::Space warping(metric("dtw"), series, job());
  CHECK(warping.distance(0, 1) == 0);
  CHECK(warping.distance(0, 2) == infinity);
  const host::Space padding(metric("euclinf:p=0.5,r=3"), series, job());
  CHECK(padding.distance(0, 1) == 0);
  CHECK(padding.distance(0, 2) == 9 + 16 + 0.5 * 8);
}

TEST_CASE("an empty sequence is the empty set under jaccard") {
  const std::vector<std::vector<std::uint32_t>> rows{{}, {}, {7, 7, 2}};
  const objects::Objects sequences = objects::make_sequences(rows);
  const host::Space sets(metric("jaccard"), sequences, job());
  CHECK(sets.distance(0, 1) == 0);
  CHECK(sets.distance(0, 2) == 1);
}

}  // namespace genielab::test
