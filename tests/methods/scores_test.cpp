#include "cluster/scores.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <genielab/plugin/random.hpp>

#include "cluster/matching.hpp"
#include "objects/errors.hpp"

namespace genielab::test {
namespace {

using cluster::Contingency;
using Labels = std::vector<std::uint32_t>;

template <class LabelOf>
Labels labels_from(std::uint32_t count, LabelOf label_of) {
  Labels labels(count);
  for (std::uint32_t i = 0; i < count; ++i) {
    labels[i] = label_of(i);
  }
  return labels;
}

std::vector<double> scores_of(const Contingency& table) {
  std::vector<double> values;
  for (const cluster::Score& score : cluster::all_scores()) {
    values.push_back(score.of(table));
  }
  return values;
}

void check_scores(const Labels& reference, const Labels& found, std::array<double, 5> expected) {
  const std::vector<double> values = scores_of({reference, found});
  for (std::size_t i = 0; i < expected.size(); ++i) {
    INFO(std::string(cluster::all_scores()[i].name), " of ", reference.size(), " labels");
    CHECK(values[i] == doctest::Approx(expected[i]).epsilon(1e-11));
  }
}

// fm, ari, ami and nmi are from scikit-learn 1.2.1. nca is from genieclust 1.3.0, with empty
// columns to make the table square; where there are more clusters than classes, which genieclust
// refuses, it is the definition with the matching of SciPy's linear_sum_assignment.
TEST_CASE("the scores equal the peers' values") {
  check_scores({0, 0, 0, 1, 1, 1, 2, 2, 2, 2}, {0, 0, 1, 1, 1, 2, 2, 2, 2, 0},
               {0.41666666666666663, 0.20454545454545456, 0.23728877770133577, 0.44270128334605013,
                0.5416666666666665});
  check_scores(
      {0, 0, 0, 0, 1, 1, 1, 2, 2, 3, 3, 3}, {0, 0, 0, 1, 1, 1, 1, 1, 0, 1, 1, 0},
      {0.3486948369707025, 0.05624404194470925, 0.05105377263208157, 0.21313393203209732, 0.25});
  check_scores({0, 0, 0, 0, 0, 1, 1, 1, 1}, {0, 0, 1, 1, 2, 2, 3, 3, 3},
               {0.5103103630798288, 0.28, 0.36087020104802664, 0.5184425639283803, 0.15});
  check_scores({0, 0, 1, 1}, {0, 1, 0, 1}, {0, -0.5, -0.5, 0, 0});
  check_scores({0, 0, 0, 1, 1, 1}, {0, 1, 2, 3, 4, 5}, {0, 0, 0, 0.5578858913022601, -1.0 / 3});
  check_scores({0, 0, 1, 1, 2}, {0, 0, 0, 0, 0}, {0.4472135954999579, 0, 0, 0, 0});
  check_scores(
      labels_from(5000, [](auto i) { return i * i % 37; }),
      labels_from(5000, [](auto i) { return (i * i % 37 + (i % 5 == 0) * (i % 11)) % 23; }),
      {0.5871283084538595, 0.5550612378694285, 0.6629510010856359, 0.6678865870526344,
       0.5868499782492377});
}

TEST_CASE("identical partitions score 1, even as singletons or as one cluster") {
  const std::vector<double> ones(5, 1);
  CHECK(scores_of({Labels{7}, Labels{3}}) == ones);
  CHECK(scores_of({Labels{1, 1, 1}, Labels{0, 0, 0}}) == ones);
  CHECK(scores_of({Labels{0, 1, 2}, Labels{4'000'000'000, 9, 5}}) == ones);
}

TEST_CASE("splitting the only class scores no better than chance") {
  check_scores({0, 0, 0}, {0, 0, 1}, {std::sqrt(1.0 / 3), 0, 0, 0, 0});
}

TEST_CASE("ten million labels in two classes overflow nothing") {
  constexpr std::uint32_t count = 10'000'000;
  const auto pairs = [](double size) { return size * (size - 1) / 2; };
  // The cells hold 4, 1, 1 and 4 million.
  const double both = 2 * pairs(4e6) + 2 * pairs(1e6);
  const double each = 2 * pairs(5e6);
  const double chance = each * each / pairs(count);
  const double information = 1 + 0.8 * std::log2(0.8) + 0.2 * std::log2(0.2);
  const double by_chance = 1 / (2 * std::log(2) * count);  // The mean of a chi-square, in bits.
  check_scores(labels_from(count, [](auto i) { return i % 2; }),
               labels_from(count, [](auto i) { return i % 10 < 2 ? 1 - i % 2 : i % 2; }),
               {both / each, (both - chance) / (each - chance),
                (information - by_chance) / (1 - by_chance), information, 0.6});
}

TEST_CASE("a million singletons need no square table") {
  constexpr std::uint32_t count = 1'000'000;
  const double entropy = std::log(count);
  const double in_pairs = std::log(count / 2);
  check_scores(labels_from(count, [](auto i) { return i; }),
               labels_from(count, [](auto i) { return i / 2; }),
               {0, 0, 0, 2 * in_pairs / (entropy + in_pairs), (count / 2.0 - 1) / (count - 1)});
}

TEST_CASE("the order of the objects and the names of the clusters change no bit") {
  Random random(1);
  const Labels reference = labels_from(300, [&](auto) { return random.below(20); });
  const Labels found = labels_from(300, [&](auto) { return random.below(25); });
  Labels order = labels_from(300, [](auto i) { return i; });
  for (int trial = 0; trial < 10; ++trial) {
    random.shuffle(std::span(order));
    CHECK(scores_of({labels_from(300, [&](auto i) { return 1000 * reference[order[i]]; }),
                     labels_from(300, [&](auto i) { return order[found[order[i]]]; })}) ==
          scores_of({reference, found}));
  }
}

TEST_CASE("objects with the noise label are left out") {
  CHECK(scores_of({Labels{0, 1, 1, 0, 2, 2, 2}, Labels{5, 0, 0, 1, 0, 1, 1}, 0}) ==
        scores_of({Labels{1, 1, 2, 2, 2}, Labels{0, 0, 0, 1, 1}}));
}

TEST_CASE("labels that cannot be compared are refused") {
  CHECK_THROWS_AS(Contingency(Labels{0, 1}, Labels{0}), InputError);
  CHECK_THROWS_AS(Contingency(Labels{}, Labels{}), InputError);
  CHECK_THROWS_WITH(Contingency(Labels{0, 0}, Labels{0, 1}, 0), doctest::Contains("noise"));
}

TEST_CASE("the sparse matching is as heavy as the best permutation") {
  constexpr std::uint32_t side = 6;
  Random random(2);
  for (int trial = 0; trial < 400; ++trial) {
    std::array<std::array<std::int64_t, side>, side> weights{};
    std::vector<cluster::Pairing> pairings;
    for (std::uint32_t cell = 0; cell < side * side; ++cell) {
      if (random.below(2 + trial % 3) == 0) {
        weights[cell / side][cell % side] = 1 + random.below(trial % 2 == 0 ? 3 : 100);
        pairings.push_back({cell / side, cell % side, weights[cell / side][cell % side]});
      }
    }
    std::int64_t best = 0;
    Labels columns = labels_from(side, [](auto i) { return i; });
    do {
      std::int64_t total = 0;
      for (std::uint32_t row = 0; row < side; ++row) {
        total += weights[row][columns[row]];
      }
      best = std::max(best, total);
    } while (std::next_permutation(columns.begin(), columns.end()));

    std::int64_t total = 0;
    std::array<int, side> uses{};
    for (const cluster::Pairing& pairing : cluster::heaviest_matching(pairings, side, side)) {
      total += pairing.weight;
      REQUIRE(++uses[pairing.column] == 1);
    }
    REQUIRE(total == best);
  }
}

}  // namespace
}  // namespace genielab::test
