#include <doctest/doctest.h>

#include "kernels/sequences.hpp"
#include "metrics/levenshtein/definition.hpp"

namespace genielab::test {
namespace {

void check_levenshtein(const std::vector<Symbols>& sequences) {
  check_on_sequences("levenshtein", levenshtein::definition, sequences);
}

// From the R package genie 1.0.5.
TEST_CASE("Levenshtein gives the reference values") {
  CHECK_EQ(distance_between("levenshtein", U"abc", U"cba"), 2);
  CHECK_EQ(distance_between("levenshtein", U"abba", U"baab"), 3);
  CHECK_EQ(distance_between("levenshtein", U"actg", U""), 4);
  CHECK_EQ(distance_between("levenshtein", U"aab", U"ab"), 1);
  CHECK_EQ(distance_between("levenshtein", U"gattaca", U"tacgat"), 5);
  CHECK_EQ(distance_between("levenshtein", U"kitten", U"sitting"), 3);
}

TEST_CASE("Levenshtein edits code points, not bytes") {
  CHECK_EQ(distance_between("levenshtein", U"中", U"a"), 1);
}

TEST_CASE("Levenshtein's kernels match the definition on short strings that fill several bundles") {
  check_levenshtein(family(300, 5, {2}, 9));
}

TEST_CASE("Levenshtein's kernels match the definition on lengths around the ends of words") {
  for (const std::size_t length : {64, 128, 200}) {
    CAPTURE(length);
    check_levenshtein(family(28, length, {4}, 6));
    check_levenshtein(family(28, length, {4}, length));
  }
}

TEST_CASE("Levenshtein's kernels match the definition on any alphabet") {
  for (const Letters letters : {Letters{1}, {3}, {32}, {33}, {2000}, {50, 80'000'000}}) {
    CAPTURE(letters.size);
    check_levenshtein(family(30, 70, letters, 90));
  }
}

TEST_CASE("Levenshtein's kernels match the definition on empty strings") {
  check_levenshtein(std::vector<Symbols>(30));
}

TEST_CASE("Levenshtein's kernels match the definition on lengths that differ a hundredfold") {
  Random random(1);
  std::vector<Symbols> sequences{{}, random_symbols(3000, {4}, random)};
  for (std::size_t i = 0; i < 70; ++i) {
    sequences.push_back(random_symbols(random.below(i % 8 == 0 ? 300 : 30), {4}, random));
  }
  check_levenshtein(sequences);
}

TEST_CASE(
    "Levenshtein's kernels match the definition when a narrow first try does or does not do") {
  check_levenshtein(family(18, 520, {4}, 20));
  check_levenshtein(family(18, 520, {4}, 70));
}

TEST_CASE("Levenshtein counts scattered substitutions in very long strings") {
  constexpr std::size_t length = 70'000;
  Random random(2);
  std::vector<Symbols> sequences(14, random_symbols(length, {4}, random));
  const auto marks = [](std::size_t row) { return row == 0 ? 100 : row; };
  for (std::size_t row = 0; row < sequences.size(); ++row) {
    for (std::size_t mark = 0; mark < marks(row); ++mark) {
      sequences[row][mark * 600 + row * 40] = 4 + row;  // a symbol that no other row has
    }
  }
  const objects::Objects objects = objects::make_sequences(sequences);
  const host::Space space(metric("levenshtein"), objects, job());
  const std::vector<Rank> others{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13};
  std::vector<double> results(others.size());
  space.distances(0, others, results.data());
  for (const Rank row : others) {
    CHECK_EQ(results[row - 1], marks(0) + marks(row));
    CHECK_EQ(space.distance(0, row), marks(0) + marks(row));
  }
}

}  // namespace
}  // namespace genielab::test
