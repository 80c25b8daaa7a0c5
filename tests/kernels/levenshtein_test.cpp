#include <doctest/doctest.h>

#include <algorithm>
#include <numeric>
#include <string>
#include <string_view>
#include <vector>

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
    check_levenshtein(family(44, length, {4}, 6));
    check_levenshtein(family(44, length, {4}, length));
  }
}

TEST_CASE("Levenshtein's kernels match the definition on any alphabet") {
  for (const Letters letters : {Letters{1}, {3}, {33}, {300}, {5000}, {50, 80'000'000}}) {
    CAPTURE(letters.size);
    check_levenshtein(family(56, 40, letters, 60));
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
  check_levenshtein(family(26, 520, {4}, 70));
}

TEST_CASE("Levenshtein's kernels match the definition on words, whose census rules pairs out") {
  for (const Letters letters : {Letters{4}, {26}, {256}}) {
    CAPTURE(letters.size);
    Random random(letters.size);
    std::vector<Symbols> words = family(60, 22, letters, 8);  // Some are too long to be words.
    for (std::size_t i = 0; i < 140; ++i) {
      words.push_back(random_symbols(random.below(14), letters, random));
    }
    check_levenshtein(words);
  }
}

TEST_CASE("Levenshtein's kernels match the definition when a few lanes would widen the band") {
  std::vector<Symbols> sequences = family(48, 280, {4}, 240);
  for (std::size_t i = 0; i < 4; ++i) {
    sequences[i].erase(sequences[i].begin(), sequences[i].begin() + 30 * (i + 1));
    sequences[i + 4].resize(sequences[i + 4].size() + 30 * (i + 1), 1);
  }
  check_levenshtein(sequences);
}

Symbols reverse_complement(Sequence sequence) {
  constexpr std::u32string_view symbols = U"ACGTRYN";
  constexpr std::u32string_view complements = U"TGCAYRN";
  Symbols other;
  for (const std::uint32_t symbol : sequence) {
    other.insert(other.begin(), complements[symbols.find(symbol)]);
  }
  return other;
}

double on_both_strands(Sequence a, Sequence b) {
  const Symbols other = reverse_complement(b);
  return std::min(levenshtein::definition(a, b), levenshtein::definition(a, {other}));
}

TEST_CASE("Levenshtein on both strands takes the nearer of a sequence and its reverse complement") {
  constexpr auto spec = "levenshtein:both_strands=true";
  CHECK_EQ(distance_between(spec, U"AACG", U"CGTT"), 0);
  CHECK_EQ(distance_between(spec, U"aacg", U"cgtta"), 1);
  CHECK_EQ(distance_between(spec, U"AACGU", U"ACGUU"), 0);
  CHECK_EQ(distance_between(spec, U"RKBDSWN-A", U"T-NWSHVMY"), 0);
  CHECK_EQ(distance_between(spec, U"AAAC", U"AAAA"), 1);  // Neither has a complement of these.
  CHECK_EQ(distance_between(spec, std::u32string(700, 'A'), std::u32string(701, 'C')), 701);
}

TEST_CASE("Levenshtein's kernels match the definition on both strands") {
  for (const std::size_t length : {8, 60}) {
    CAPTURE(length);
    std::vector<Symbols> reads = family(64, length, {7}, length);
    for (std::size_t i = 0; i < reads.size(); ++i) {
      std::ranges::transform(reads[i], reads[i].begin(), [](auto k) { return U"ACGTRYN"[k]; });
      reads[i] = i % 2 == 0 ? reads[i] : reverse_complement({reads[i]});
    }
    check_on_sequences("levenshtein:both_strands=true", on_both_strands, reads);
  }
}

TEST_CASE("Levenshtein counts scattered substitutions in very long strings") {
  constexpr std::size_t length = 70'000;
  Random random(2);
  std::vector<Symbols> sequences(30, random_symbols(length, {4}, random));
  const auto marks = [](std::size_t row) { return row == 0 ? 100 : row; };
  for (std::size_t row = 0; row < sequences.size(); ++row) {
    for (std::size_t mark = 0; mark < marks(row); ++mark) {
      sequences[row][mark * 600 + row * 20] = 4 + row;  // a symbol that no other row has
    }
  }
  const objects::Objects objects = objects::make_sequences(sequences);
  const host::Space space(metric("levenshtein"), objects, job());
  std::vector<Rank> others(sequences.size() - 1);
  std::iota(others.begin(), others.end(), 1);
  std::vector<double> results(others.size());
  space.distances(0, others, results.data());
  for (const Rank row : others) {
    CHECK_EQ(results[row - 1], marks(0) + marks(row));
    CHECK_EQ(space.distance(0, row), marks(0) + marks(row));
  }
}

}  // namespace
}  // namespace genielab::test
