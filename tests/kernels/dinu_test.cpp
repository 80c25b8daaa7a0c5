#include <doctest/doctest.h>

#include <numeric>

#include "kernels/sequences.hpp"
#include "metrics/dinu/definition.hpp"

namespace genielab::test {
namespace {

void check_dinu(const std::vector<Symbols>& sequences) {
  check_on_sequences("dinu", dinu::definition, sequences);
}

// From the R package genie 1.0.5.
TEST_CASE("Dinu gives the reference values") {
  CHECK_EQ(distance_between("dinu", U"abc", U"cba"), 4);
  CHECK_EQ(distance_between("dinu", U"abba", U"baab"), 4);
  CHECK_EQ(distance_between("dinu", U"actg", U""), 10);
  CHECK_EQ(distance_between("dinu", U"aab", U"ab"), 3);
  CHECK_EQ(distance_between("dinu", U"gattaca", U"tacgat"), 17);
  CHECK_EQ(distance_between("dinu", U"kitten", U"sitting"), 19);
}

TEST_CASE("Dinu's kernels match the definition on short strings that fill several tiles") {
  check_dinu(family(270, 5, {2}, 9));
}

TEST_CASE("Dinu's kernels match the definition on empty strings") {
  check_dinu(std::vector<Symbols>(5));
}

TEST_CASE("Dinu's kernels match the definition where the sketches are rounded") {
  check_dinu(family(30, 400, {4}, 200));

  // Swaps of neighbours give distances so small that the rounding alone could lose a pair.
  Random random(3);
  std::vector<Symbols> near = family(30, 400, {4}, 0);
  for (Symbols& symbols : near) {
    const std::size_t place = random.below(symbols.size() - 1);
    std::swap(symbols[place], symbols[place + 1]);
  }
  check_dinu(near);
}

TEST_CASE("Dinu's kernels match the definition on any alphabet") {
  for (const Letters letters : {Letters{1}, {26}, {1000}, {100'000}, {50, 80'000'000}}) {
    CAPTURE(letters.size);
    check_dinu(family(50, 30, letters, 60));
  }
}

TEST_CASE("Dinu's kernels match the definition on rankings") {
  Random random(1);
  std::vector<Symbols> rankings(40, Symbols(50));
  for (Symbols& ranking : rankings) {
    std::iota(ranking.begin(), ranking.end(), 1);
    random.shuffle(std::span(ranking));
  }
  check_dinu(rankings);
}

TEST_CASE("Dinu's kernels match the definition on lengths that differ a hundredfold") {
  Random random(2);
  std::vector<Symbols> sequences = family(50, 20, {4}, 20);
  sequences.push_back(random_symbols(2000, {4}, random));
  sequences.push_back(random_symbols(1500, {4}, random));
  check_dinu(sequences);
}

TEST_CASE("Dinu's kernels match the definition on positions and sums that outgrow their lanes") {
  for (const std::size_t length : {32'767, 32'768, 100'000}) {
    CAPTURE(length);
    std::vector<Symbols> sequences = family(2, length, {4}, 500, Edits::substitutions);
    sequences.emplace_back();
    check_dinu(sequences);
  }
}

}  // namespace
}  // namespace genielab::test
