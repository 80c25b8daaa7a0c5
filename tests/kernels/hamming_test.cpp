#include <doctest/doctest.h>

#include <vector>
#include "kernels/sequences.hpp"
#include "metrics/hamming/definition.hpp"
#include "objects/errors.hpp"
#include "support/hard_inputs.hpp"

namespace genielab::test {
namespace {

double plain_hamming(Sequence a, Sequence b) { return hamming::definition(a, b); }

void check_hamming(std::size_t count, std::size_t length, Letters letters) {
  CAPTURE(length);
  CAPTURE(letters.size);
  check_on_sequences("hamming", plain_hamming,
                     family(count, length, letters, 2 * length, Edits::substitutions));
}

void check_hamming(const objects::Objects& vectors) {
  check_kernels("hamming", vectors, [&](std::size_t a, std::size_t b) {
    return hamming::definition<Vector>({vectors.values_of(a)}, {vectors.values_of(b)});
  });
}

TEST_CASE("Hamming counts the positions that differ") {
  CHECK_EQ(distance_between("hamming", U"0010110", U"1010011"), 3);
  CHECK_EQ(distance_between("hamming", U"中ab", U"aab"), 1);
}

TEST_CASE("Hamming's kernels match the definition on any length") {
  for (const std::size_t length : {0, 1, 63, 64, 65, 250, 1100, 4100}) {
    check_hamming(70, length, {2});
  }
}

TEST_CASE("Hamming's kernels match the definition on any alphabet") {
  for (const Letters letters : {Letters{1}, {3}, {256}, {257}, {100'000}, {50, 80'000'000}}) {
    check_hamming(40, 70, letters);
    check_hamming(10, 2100, letters);
  }
}

TEST_CASE("Hamming's kernels count right when every position differs") {
  std::vector<Symbols> sequences(70);  // Enough to fill the tiles, whose tallies are narrow.
  for (std::size_t row = 0; row < sequences.size(); ++row) {
    sequences[row].assign(5000, row % 2);
  }
  check_on_sequences("hamming", plain_hamming, sequences);
}

TEST_CASE("Hamming's kernels match the definition on vectors") {
  check_hamming(tied_vectors(70, 130, 2, 1));
  check_hamming(tied_vectors(300, 3, 1000, 2));
}

TEST_CASE("Hamming compares the values of vectors, so the two zeros are equal and no others are") {
  check_hamming(objects::make_vectors({1, 0.0, -0.0, -0.0, 0.0, 5e-324, 1 + 0x1p-52, 1e308}, 2));
}

TEST_CASE("Hamming skips the positions where either has an ignored symbol") {
  CHECK_EQ(distance_between("hamming:ignore=N-", U"ACN-TT", U"AGG-NA"), 2);
  CHECK_EQ(distance_between("hamming:ignore=中é", U"中éab", U"aaaa"), 1);
  CHECK_EQ(distance_between("hamming:ignore=AB", U"AB", U"BA"), 0);
}

TEST_CASE("Hamming's kernels match the definition when symbols are ignored") {
  const auto definition = [](Sequence a, Sequence b) {
    return hamming::definition(a, b, std::vector<double>{'!', 'B'});
  };
  for (const std::size_t length : {1, 64, 130, 2100}) {
    for (const Letters letters : {Letters{2, '!'}, {3, '!'}, {6, '!'}, {7, '!'}, {300}}) {
      CAPTURE(length);
      CAPTURE(letters.size);
      check_on_sequences("hamming:ignore=!B", definition,
                         family(20, length, letters, 2 * length, Edits::substitutions));
    }
  }
}

TEST_CASE("Hamming ignores one number in vectors, and refuses other text there") {
  const objects::Objects vectors = tied_vectors(40, 70, 4, 3);
  check_kernels("hamming:ignore=2", vectors, [&](std::size_t a, std::size_t b) {
    return hamming::definition<Vector>({vectors.values_of(a)}, {vectors.values_of(b)},
                                       std::vector{2.0});
  });
  CHECK_THROWS_WITH_AS(host::Space(metric("hamming:ignore=N"), vectors, job()),
                       doctest::Contains("must be one number"), InputError);
}

TEST_CASE("Hamming refuses unequal lengths, naming two objects and their lengths") {
  objects::Objects objects =
      objects::make_sequences(std::vector<Symbols>{{1, 2}, {2, 1}, {1, 2, 3}});
  objects.ids = {"first", "second", "third"};
  CHECK_THROWS_WITH_AS(host::Space(metric("hamming"), objects, job()),
                       doctest::Contains(R"("first" and "third": their lengths are 2 and 3)"),
                       InputError);
}

}  // namespace
}  // namespace genielab::test
