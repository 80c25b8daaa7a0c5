#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <genielab/plugin/random.hpp>
#include <string>
#include <vector>

#include "host/space.hpp"
#include "metrics/dtw/definition.hpp"
#include "support/kernel_check.hpp"
#include "support/plugins.hpp"

namespace genielab::test {
namespace {

using Waves = std::vector<std::vector<double>>;

/// Shifted and noisy copies of a few waves, with lengths from `shortest` to `longest`.
Waves waves(std::size_t count, std::size_t shortest, std::size_t longest) {
  Random random(count + longest);
  Waves all(count);
  for (std::vector<double>& wave : all) {
    wave.resize(shortest + random.below(longest - shortest + 1));
    const auto height = static_cast<double>(1 + random.below(3));
    const double phase = random.uniform();
    for (std::size_t i = 0; i < wave.size(); ++i) {
      wave[i] = height * std::sin(phase + 0.3 * static_cast<double>(i)) + random.uniform() / 8;
    }
  }
  return all;
}

template <class Change>
Waves changed(Waves all, Change change) {
  for (std::vector<double>& wave : all) {
    std::ranges::transform(wave, wave.begin(), change);
  }
  return all;
}

void check_dtw(const Waves& series, std::initializer_list<std::int64_t> windows) {
  for (const std::int64_t window : windows) {
    CAPTURE(window);
    check_kernels("dtw:window=" + std::to_string(window), objects::make_series(series),
                  [&](std::size_t a, std::size_t b) {
                    return dtw::definition({series[a]}, {series[b]}, window, [] {});
                  });
  }
}

TEST_CASE("Time warping's kernels match the definition on series of one length") {
  check_dtw(waves(50, 37, 37), {-1, 0, 1, 3, 10, 1'000'000'000'000});
}

TEST_CASE("Time warping's kernels match the definition on different lengths") {
  check_dtw(waves(50, 1, 40), {-1, 0, 2, 12});
  check_dtw(waves(40, 30, 33), {0, 5});
  check_dtw(waves(40, 0, 3), {-1, 0});
}

TEST_CASE("Time warping's kernels match the definition on ties and duplicates") {
  check_dtw(changed(waves(50, 4, 8), [](double x) { return std::round(x / 2); }), {-1, 1});
}

// With a window of 0 the envelope is the series itself, so its bound is the distance.
TEST_CASE("Time warping's filter allows for differences that single precision loses") {
  for (const double offset : {1e3, 1e6, 1e9}) {
    CAPTURE(offset);
    check_dtw(changed(waves(40, 20, 20), [&](double x) { return x + offset; }), {0, 3});
  }
}

TEST_CASE("Time warping's kernels match the definition at extreme scales") {
  for (const double scale : {1e-310, 1e-160, 1e-135, 1e-30, 1e30, 1e120, 1e200}) {
    CAPTURE(scale);
    Waves series = changed(waves(30, 5, 7), [&](double x) { return x * scale; });
    check_dtw(series, {1});
    series[0] = {1, 2, 3};
    check_dtw(series, {-1});
  }
}

TEST_CASE("Time warping's kernels match the definition on series too long for lanes") {
  Waves series = waves(3, 1, 2);
  series.push_back(waves(1, 66'000, 66'000)[0]);
  const objects::Objects objects = objects::make_series(series);
  const host::Space space(metric("dtw"), objects, job());
  const std::vector<Rank> others{0, 1, 2};
  std::vector<double> results(others.size());
  space.distances(3, others, results.data());
  for (const Rank row : others) {
    CHECK_EQ(results[row], dtw::definition({series[3]}, {series[row]}, -1, [] {}));
    CHECK_EQ(space.distance(row, 3), results[row]);
  }
}

}  // namespace
}  // namespace genielab::test
