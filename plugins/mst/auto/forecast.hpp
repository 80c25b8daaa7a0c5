// Warns of a run that will take long. The clock decides only what is said.
#pragma once

#include <algorithm>
#include <chrono>
#include <cmath>
#include <genielab/plugin.hpp>
#include <numeric>
#include <string>
#include <vector>

namespace genielab::automatic {

/// Times a few blocks under a bound that, as in a real run, hardly any pair is within.
inline double seconds_per_pair(Space space, Services services) {
  const Rank side = space.costly() ? 4 : std::clamp<Rank>(space.count() / 64, 16, 256);
  const Rank few = std::min<Rank>(side, 16);
  const auto block = [&](Rank number, Rank size) {
    std::vector<Rank> ranks(size);
    std::iota(ranks.begin(), ranks.end(), number * side);
    return space.pack(ranks);
  };
  const Space::Block rows = block(0, side);
  std::vector<Edge> pairs(std::size_t{side} * side);
  std::vector<double> bounds(side, infinity);
  double least = infinity;
  for (const Edge& pair :
       space.pairs_within(rows, block(1, few), bounds.data(), bounds.data(), pairs)) {
    least = std::min(least, pair.distance);
  }
  bounds.assign(side, least);

  // The quickest of them is the one that other processes disturbed the least.
  std::chrono::duration<double> quickest(infinity);
  for (const Rank number : {2, 3, 4}) {
    const Space::Block columns = block(number, side);
    const auto start = std::chrono::steady_clock::now();
    space.pairs_within(rows, columns, bounds.data(), bounds.data(), pairs);
    quickest = std::min<decltype(quickest)>(quickest, std::chrono::steady_clock::now() - start);
  }
  // The trial counts only under a costly metric, whose every call matters. For other metrics the
  // counts in stored results leave it out.
  if (!space.costly()) {
    services.count_evaluations(-(std::uint64_t{side} * (few + 3 * side)));
  }
  return quickest.count() / side / side;
}

/// For ten minutes or more.
inline std::string in_words(double minutes) {
  const double hours = minutes / 60;
  if (hours < 2) {
    return std::to_string(5 * std::lround(minutes / 5)) + " minutes";
  }
  return hours < 48 ? std::to_string(std::lround(hours)) + " hours"
                    : std::to_string(std::lround(hours / 24)) + " days";
}

/// `pairs` is the work, as the number of pairs that would take as long.
inline void warn_if_long(const std::string& result, Space space, Services services, double pairs) {
  // Below these the sample would be a noticeable part of the work, or approximation no quicker.
  if (space.count() <= GENIELAB_BLOCK_LIMIT || pairs < 256.0 * space.count()) {
    return;
  }
  const double minutes = pairs * seconds_per_pair(space, services) / services.workers() / 60;
  if (minutes > 10) {
    services.log("the exact " + result + " may take about " + in_words(minutes) +
                 "; `mst=approximate` is much quicker, and nearly exact");
  }
}

}  // namespace genielab::automatic
