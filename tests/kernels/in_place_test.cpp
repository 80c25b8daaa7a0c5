// The metrics that read their objects where and as they are stored.
#include <doctest/doctest.h>

#include <numeric>
#include <span>
#include <string_view>
#include <vector>

#include "kernels/sequences.hpp"
#include "support/hard_inputs.hpp"

namespace genielab::test {
namespace {

/// Some of the rows in another order have the distances that a copy of them has.
void check_against_copy(std::string_view spec, const objects::Objects& objects) {
  CAPTURE(spec);
  std::vector<std::uint32_t> rows;
  for (std::size_t row = objects.count - 1; row > 1; row -= 2) {
    rows.push_back(row);
  }
  const objects::Objects copy = objects::select_rows(objects, rows);
  const host::Space expected(metric(spec), copy, job());
  const host::Space in_place(metric(spec), objects, rows, job());
  std::vector<Rank> all(rows.size());
  std::iota(all.begin(), all.end(), 0);
  std::vector<double> results(all.size());
  std::size_t differences = 0;
  for (const Rank a : all) {
    in_place.distances(a, all, results.data());
    for (const Rank b : all) {
      differences += results[b] != expected.distance(a, b) ? 1 : 0;
    }
  }
  CHECK_EQ(differences, 0);
}

TEST_CASE("metrics on ragged objects follow the rows that they are given") {
  const std::vector<Symbols> ragged = family(64, 30, {5, 2}, 30);
  for (const auto* spec : {"levenshtein", "levenshtein:both_strands=true", "dinu", "jaccard"}) {
    check_against_copy(spec, objects::make_sequences(ragged));
  }
  const auto aligned = objects::make_sequences(family(64, 30, {5}, 30, Edits::substitutions));
  check_against_copy("hamming", aligned);
  check_against_copy("kendall:places=true", aligned);

  std::vector<std::vector<double>> numbers;
  numbers.reserve(ragged.size());
  for (const Symbols& symbols : ragged) {
    numbers.emplace_back(symbols.begin(), symbols.begin() + symbols.size() / 2 * 2);
  }
  check_against_copy("dtw:window=3", objects::make_series(numbers));
  check_against_copy("hausdorff", objects::make_point_sets(numbers, 2));
}

TEST_CASE("metrics that count give bytes and floats the distances of doubles") {
  const objects::Objects wide = tied_vectors(40, 70, 3, 5);
  const std::vector<std::uint8_t> bytes(wide.values.begin(), wide.values.end());
  std::vector<float> floats(wide.values.begin(), wide.values.end());
  std::ranges::replace(floats, 2.0F, 0.5F);
  for (const auto* spec : {"hamming", "hamming:ignore=1", "jaccard", "dtw"}) {
    check_against_copy(spec, objects::borrow_vectors(std::span(bytes), 70));
    check_against_copy(spec, objects::borrow_vectors(std::span<const float>(floats), 70));
  }
}

}  // namespace
}  // namespace genielab::test
