#include "support/kernel_check.hpp"

#include <doctest/doctest.h>
#include <fmt/format.h>
#include <hwy/targets.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <genielab/plugin/parameters.hpp>
#include <genielab/plugin/random.hpp>
#include <numeric>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "host/space.hpp"
#include "support/plugins.hpp"

namespace genielab::test {
namespace {

using Square = std::vector<std::vector<double>>;

class KernelCheck {
 public:
  /// Checks with different seeds draw different pairs and bounds.
  KernelCheck(Space space, const Square& expected, std::uint64_t seed)
      : space_(space), expected_(expected), random_(seed) {}

  /// Empty if all calls agree with the definition.
  std::string first_mismatch() {
    check_pairs();
    // Most pairs are beyond the last two ceilings, as they are beyond the bounds of a good tree.
    for (const double ceiling : {-1.0, infinity, quantile(0.3), quantile(0.03)}) {
      const bool bounded = ceiling >= 0;
      ceiling_ = ceiling;
      check_one_against_many(bounded);
      const std::vector<Rank> order = shuffled_ranks();
      const auto split = 1 + random_.below(order.size());
      const auto rows = limited(std::span(order).first(split));
      const auto columns = limited(std::span(order).subspan(split));
      check_blocks(rows, rows, bounded);
      if (!columns.empty()) {
        check_blocks(rows, columns, bounded);
      }
    }
    return mismatch_;
  }

 private:
  static std::span<const Rank> limited(std::span<const Rank> ranks) {
    return ranks.first(std::min<std::size_t>(ranks.size(), GENIELAB_BLOCK_LIMIT));
  }

  std::vector<Rank> shuffled_ranks() {
    std::vector<Rank> ranks(space_.count());
    std::iota(ranks.begin(), ranks.end(), 0);
    random_.shuffle(std::span(ranks));
    return ranks;
  }

  /// All of a few objects, and a sample of many.
  std::vector<Rank> some_ranks() {
    std::vector<Rank> ranks = shuffled_ranks();
    ranks.resize(std::min<std::size_t>(ranks.size(), 10));
    return ranks;
  }

  double quantile(double share) const {
    std::vector<double> all{0};
    for (std::size_t a = 0; a < expected_.size(); ++a) {
      all.insert(all.end(), expected_[a].begin(), expected_[a].begin() + a);
    }
    const auto place = all.begin() + static_cast<std::ptrdiff_t>(share * all.size());
    std::nth_element(all.begin(), place, all.end());
    return *place;
  }

  /// A distance of that object, the double below it, half of it, or zero; at most the ceiling.
  double bound_near(double distance) {
    const double choices[] = {distance, distance, std::nextafter(distance, 0), distance / 2, 0};
    return std::min(choices[random_.below(std::size(choices))], ceiling_);
  }

  void compare(const char* call, Rank a, Rank b, double bound, double result) {
    const double exact = expected_[a][b];
    const bool right = exact <= bound ? result == exact : result > bound;
    if (!right && mismatch_.empty()) {
      mismatch_ = fmt::format("{} on rows {} and {} under the bound {} gave {}, not {}", call, a, b,
                              bound, result, exact);
    }
  }

  void check_pairs() {
    for (Rank a = 0; a < space_.count(); ++a) {
      compare("distance", a, a, infinity, space_.distance(a, a));
      for (const Rank b : some_ranks()) {
        compare("distance", a, b, infinity, space_.distance(a, b));
      }
    }
  }

  void check_one_against_many(bool bounded) {
    for (const Rank from : some_ranks()) {
      std::vector<Rank> to = shuffled_ranks();
      to.resize(random_.below(to.size() + 1));
      std::vector<double> bounds(to.size(), infinity);
      for (std::size_t i = 0; bounded && i < to.size(); ++i) {
        bounds[i] = bound_near(expected_[from][to[i]]);
      }
      std::vector<double> results(to.size());
      space_.distances(from, to, bounded ? bounds.data() : nullptr, results.data());
      for (std::size_t i = 0; i < to.size(); ++i) {
        compare("distances", from, to[i], bounds[i], results[i]);
      }
    }
  }

  std::vector<double> block_bounds(std::span<const Rank> own, std::span<const Rank> other,
                                   bool bounded) {
    std::vector<double> bounds(own.size(), infinity);
    for (std::size_t i = 0; bounded && i < own.size(); ++i) {
      bounds[i] = bound_near(expected_[own[i]][other[random_.below(other.size())]]);
    }
    return bounds;
  }

  void check_blocks(std::span<const Rank> rows, std::span<const Rank> columns, bool bounded) {
    const bool same = rows.data() == columns.data();
    const auto row_bounds = block_bounds(rows, columns, bounded);
    const auto column_bounds = block_bounds(columns, rows, bounded);
    const Space::Block row_block = space_.pack(rows);
    const Space::Block column_block = space_.pack(columns);
    std::vector<Edge> buffer(rows.size() * columns.size());
    Square found(rows.size(), std::vector(columns.size(), infinity));
    Square reports(rows.size(), std::vector(columns.size(), 0.0));
    for (const Edge& pair : space_.pairs_within(row_block, same ? row_block : column_block,
                                                row_bounds.data(), column_bounds.data(), buffer)) {
      found.at(pair.from).at(pair.to) = pair.distance;
      if (++reports[pair.from][pair.to] > 1 || (same && pair.from >= pair.to)) {
        mismatch_ =
            fmt::format("pairs_within reported ({}, {}) once too often", pair.from, pair.to);
      }
    }
    for (std::size_t r = 0; r < rows.size(); ++r) {
      for (std::size_t c = same ? r + 1 : 0; c < columns.size(); ++c) {
        compare("pairs_within", rows[r], columns[c], std::max(row_bounds[r], column_bounds[c]),
                found[r][c]);
      }
    }
  }

  Space space_;
  const Square& expected_;
  Random random_;
  double ceiling_ = infinity;
  std::string mismatch_;
};

}  // namespace

void for_each_instruction_set(const std::function<void()>& body) {
  struct Restore {
    ~Restore() { hwy::SetSupportedTargetsForTest(0); }
  } restore;
  const std::int64_t supported = hwy::SupportedTargets() & HWY_TARGETS;
  for (std::int64_t rest = supported; rest != 0; rest &= rest - 1) {
    const std::int64_t target = rest & -rest;
    INFO("instruction set ", std::string(hwy::TargetName(target)));
    hwy::SetSupportedTargetsForTest(rest);  // Lower bits are better, so dispatch picks `target`.
    body();
  }
}

void check_kernels(std::string_view metric_spec, const objects::Objects& objects,
                   const Definition& definition) {
  Square expected(objects.count, std::vector<double>(objects.count));
  for (std::size_t a = 0; a < objects.count; ++a) {
    for (std::size_t b = a; b < objects.count; ++b) {
      expected[a][b] = definition(a, b);
      expected[b][a] = expected[a][b];
    }
  }
  std::uint64_t seed = 0;
  for_each_instruction_set([&] {
    const host::Space space(metric(metric_spec), objects, job());
    CHECK_EQ(KernelCheck(space.view(), expected, ++seed).first_mismatch(), "");
  });
}

}  // namespace genielab::test
