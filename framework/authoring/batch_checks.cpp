#include "authoring/batch_checks.hpp"

#include <fmt/format.h>

#include <cmath>
#include <genielab/plugin/random.hpp>
#include <limits>

#include "authoring/rows.hpp"
#include "objects/errors.hpp"

namespace genielab::authoring {
namespace {

using Ranks = std::span<const Rank>;
/// Picks a bound near a distance.
using BoundRule = std::function<double(double distance)>;

void judge_result(const Probe& probe, std::string_view call, Edge result, double bound) {
  const double exact = probe.distance(result.from, result.to);
  if (exact <= bound ? result.distance != exact : !(result.distance > bound)) {
    const std::string under = bound < infinity ? fmt::format(" under the bound {}", bound) : "";
    throw Failure(fmt::format("{}, but {} gives {}{}", probe.show(result.from, result.to), call,
                              result.distance, under));
  }
}

/// Without a rule, the call gets no bounds.
void check_one_against_many(const Probe& probe, const BoundRule& rule) {
  std::vector<Rank> to = first_indices(probe.count());
  Random(0).shuffle(std::span(to));
  for (Rank from = 0; from < probe.count(); ++from) {
    std::vector<double> bounds(to.size(), infinity);
    for (std::size_t i = 0; rule && i < to.size(); ++i) {
      bounds[i] = rule(probe.distance(from, to[i]));
    }
    std::vector<double> results(to.size(), std::numeric_limits<double>::quiet_NaN());
    probe.calls().distances(from, to, rule ? bounds.data() : nullptr, results.data());
    for (std::size_t i = 0; i < to.size(); ++i) {
      judge_result(probe, "`distances`", {from, to[i], results[i]}, bounds[i]);
    }
  }
}

/// Each object's bound comes from its distance to one of `others`, so that equality occurs.
std::vector<double> block_bounds(const Probe& probe, Ranks ranks, Ranks others,
                                 const BoundRule& rule) {
  std::vector<double> bounds(ranks.size(), infinity);
  for (std::size_t i = 0; rule && i < ranks.size(); ++i) {
    bounds[i] = rule(probe.distance(ranks[i], others[(i + 1) % others.size()]));
  }
  return bounds;
}

/// If `rows` and `columns` are the same span, they are one block.
void check_block_pair(const Probe& probe, Ranks rows, Ranks columns, const BoundRule& rule) {
  const bool one_block = rows.data() == columns.data();
  const auto row_bounds = block_bounds(probe, rows, columns, rule);
  const auto column_bounds = block_bounds(probe, columns, rows, rule);
  const auto row_block = probe.calls().pack(rows);
  const auto column_block = probe.calls().pack(columns);
  std::vector<Edge> pairs(rows.size() * columns.size());
  std::vector<bool> reported(pairs.size());
  pairs.resize(probe.calls().pairs_within(*row_block, one_block ? *row_block : *column_block,
                                          row_bounds.data(), column_bounds.data(), pairs.data()));
  for (const auto [r, c, distance] : pairs) {
    if (r >= rows.size() || c >= columns.size() || (one_block && r >= c) ||
        reported[r * columns.size() + c]) {
      throw Failure(
          fmt::format("`pairs_within` reports ({}, {}); each pair must come once, as positions in "
                      "the blocks, and within one block the smaller first",
                      r, c));
    }
    reported[r * columns.size() + c] = true;
    judge_result(probe, "`pairs_within`", {rows[r], columns[c], distance},
                 std::max(row_bounds[r], column_bounds[c]));
  }
  for (std::size_t r = 0; r < rows.size(); ++r) {
    for (std::size_t c = one_block ? r + 1 : 0; c < columns.size(); ++c) {
      if (!reported[r * columns.size() + c] &&
          probe.distance(rows[r], columns[c]) <= std::max(row_bounds[r], column_bounds[c])) {
        throw Failure(fmt::format(
            "{}, but `pairs_within` leaves it out under the row bound {} and the column bound {}",
            probe.show(rows[r], columns[c]), row_bounds[r], column_bounds[c]));
      }
    }
  }
}

void check_calls(const Probe& probe, const BoundRule& rule) {
  check_one_against_many(probe, rule);
  std::vector<Rank> ranks = first_indices(probe.count());
  Random(1).shuffle(std::span(ranks));
  const Ranks all(ranks);
  check_block_pair(probe, all, all, rule);
  for (const std::size_t split : {std::size_t{1}, all.size() / 3, all.size() - 1}) {
    if (split > 0 && split < all.size()) {
      check_block_pair(probe, all.first(split), all.subspan(split), rule);
    }
  }
}

}  // namespace

void check_batches(const Probe& probe) { check_calls(probe, nullptr); }

void check_bounds(const Probe& probe) {
  check_calls(probe, [](double distance) { return distance; });
  check_calls(probe, [](double distance) { return std::nextafter(distance, 0); });
  check_calls(probe, [](double /*distance*/) { return 0.0; });
  Random random(2);
  check_calls(probe, [&](double distance) { return distance * (0.01 + 2 * random.uniform()); });
}

}  // namespace genielab::authoring
