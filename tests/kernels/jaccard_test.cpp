#include <doctest/doctest.h>

#include <algorithm>
#include <set>
#include <vector>

#include "kernels/sequences.hpp"
#include "metrics/jaccard/definition.hpp"

namespace genielab::test {
namespace {

using Set = std::set<std::uint32_t>;

/// Parts of a few sets, from empty to whole, so that sizes differ and distances tie.
std::vector<Set> related_sets(std::size_t count, std::uint64_t universe, std::size_t size) {
  Random random(universe + size);
  std::vector<Set> sets(count);
  for (std::size_t i = 0; i < count; ++i) {
    Random members(i % 3);
    const auto share = random.below(9);
    for (std::size_t k = 0; k < size; ++k) {
      if (const auto member = members.below(universe); random.below(8) < share) {
        sets[i].insert(member);
      }
    }
  }
  return sets;
}

void check_jaccard(const objects::Objects& objects, const std::vector<Set>& sets, bool as_bits) {
  CHECK_EQ(host::Space(metric("jaccard"), objects, job()).view().fast_blocks(), as_bits);
  check_kernels("jaccard", objects, [&](std::size_t a, std::size_t b) {
    return jaccard::definition(sets[a], sets[b]);
  });
}

objects::Objects indicators(const std::vector<Set>& sets, std::size_t universe) {
  std::vector<double> values(sets.size() * universe, -0.0);
  for (std::size_t i = 0; i < sets.size(); ++i) {
    for (const std::uint32_t member : sets[i]) {
      values[i * universe + member] = member % 2 == 0 ? 5e-324 : -3;
    }
  }
  return objects::make_vectors(values, universe);
}

TEST_CASE("Jaccard's kernels match the definition on vectors of any length") {
  for (const std::size_t universe : {1, 5, 64, 65, 784, 4100}) {
    CAPTURE(universe);
    const std::vector<Set> sets = related_sets(70, universe, std::min<std::size_t>(universe, 500));
    check_jaccard(indicators(sets, universe), sets, true);
  }
}

TEST_CASE("Jaccard's kernels match the definition on sparse vectors") {
  const std::vector<Set> sets = related_sets(40, 5000, 20);
  check_jaccard(indicators(sets, 5000), sets, false);
}

TEST_CASE("Jaccard's kernels match the definition on bit strings of different lengths") {
  const std::vector<Set> sets = related_sets(70, 200, 30);
  std::vector<Symbols> strings(sets.size());
  for (std::size_t i = 0; i < sets.size(); ++i) {
    for (const std::uint32_t member : sets[i]) {
      strings[i].resize(member, '0');
      strings[i].push_back('1');
    }
  }
  check_jaccard(objects::make_sequences(strings), sets, true);
}

TEST_CASE("Jaccard's kernels match the definition on lists of members, which may repeat") {
  for (const bool dense : {true, false}) {
    std::vector<Set> sets = related_sets(dense ? 70 : 200, 4'000'000'000, 10);
    std::vector<Symbols> lists;
    for (std::uint32_t i = 0; i < sets.size(); ++i) {
      for (std::uint32_t k = 0; !dense && k < 10; ++k) {
        sets[i].insert(10 * i + k);
      }
      lists.emplace_back(sets[i].rbegin(), sets[i].rend());
      lists.back().insert(lists.back().end(), sets[i].begin(), sets[i].end());
    }
    check_jaccard(objects::make_sequences(lists), sets, dense);
  }
}

}  // namespace
}  // namespace genielab::test
