// Slow calls of the metrics show progress, and can be stopped.
#include <doctest/doctest.h>

#include <algorithm>
#include <atomic>
#include <genielab/errors.hpp>
#include <string_view>
#include <vector>

#include "kernels/sequences.hpp"

namespace genielab::test {
namespace {

/// The fraction of the pair that was done at the first report of any. That report stops the work.
double first_report(std::string_view spec, const objects::Objects& pair) {
  std::atomic<bool> cancelled = false;
  double reported = 0;
  host::Job watched = job();
  watched.cancelled = &cancelled;
  watched.pair_progress = [&](double fraction) {
    reported = std::max(reported, fraction);
    cancelled = reported > 0;
  };
  const host::Space space(metric(spec), pair, watched);
  CHECK_THROWS_AS(space.distance(0, 1), Cancelled);
  return reported;
}

TEST_CASE("one long pair reports its progress, and stops long before its end") {
  Random random(1);
  std::vector<Symbols> pair{random_symbols(300'000, {4}, random), {}};
  pair[1] = random_symbols(pair[0].size(), {4}, random);
  const std::vector<std::vector<double>> series{{pair[0].begin(), pair[0].end()},
                                                {pair[1].begin(), pair[1].end()}};
  for (const double fraction :
       {first_report("levenshtein", objects::make_sequences(pair)),
        first_report("levenshtein:both_strands=true", objects::make_sequences(pair)),
        first_report("dtw", objects::make_series(series))}) {
    CHECK(fraction > 0);
    CHECK(fraction < 0.5);
  }
}

TEST_CASE("a stop ends the preparation of the objects") {
  const auto sequences = objects::make_sequences(family(3, 5, {3}, 5, Edits::substitutions));
  const auto series = objects::make_series(std::vector<std::vector<double>>{{1, 2}, {3}});
  const auto sets = objects::make_point_sets(std::vector<std::vector<double>>{{1, 2}, {3}}, 1);
  const auto check = [](std::string_view spec, const objects::Objects& objects) {
    CAPTURE(spec);
    std::atomic<bool> cancelled = false;
    host::Job stopped = job();
    stopped.cancelled = &cancelled;
    const host::Space space(metric(spec), objects, stopped);
    cancelled = true;
    // Packing one object prepares them all, and unlike a distance has no poll of its own.
    const Rank first = 0;
    CHECK_THROWS_WITH(Space(space.unchecked()).pack({&first, 1}), "cancelled");
  };
  for (const auto* spec : {"levenshtein", "hamming", "jaccard", "dinu"}) {
    check(spec, sequences);
  }
  check("dtw", series);
  check("hausdorff", sets);

  // This one prepares them as it binds.
  const std::atomic<bool> cancelled = true;
  host::Job stopped = job();
  stopped.cancelled = &cancelled;
  CHECK_THROWS_AS(host::Space(metric("kendall:places=true"), sequences, stopped), Cancelled);
}

}  // namespace
}  // namespace genielab::test
