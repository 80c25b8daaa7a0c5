// Values between objects that may not be distances, or not in the order in which they were taken.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <numeric>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/audit/audit.hpp"
#include "io/guesses/names.hpp"
#include "io/limits.hpp"
#include "io/text.hpp"

namespace genielab::io {
namespace {

/// How many triples of objects, of every `step`th, break the triangle inequality.
template <class Value>
std::size_t count_broken_triangles(std::size_t objects, std::size_t step, Value between) {
  std::size_t broken = 0;
  for (std::size_t c = 0; c < objects; c += step) {
    for (std::size_t b = 0; b < c; b += step) {
      for (std::size_t a = 0; a < b; a += step) {
        const std::array sides{between(a, b), between(a, c), between(b, c)};
        const double sum = sides[0] + sides[1] + sides[2];
        const double longest = std::ranges::max(sides);
        broken += std::isfinite(sum) && longest > 1.01 * (sum - longest) ? 1 : 0;
      }
    }
  }
  return broken;
}

/// Pearson's, of two series of one length; or 0 if either is constant.
double correlation_of(const std::vector<double>& x, const std::vector<double>& y) {
  const double mean_x = std::accumulate(x.begin(), x.end(), 0.0) / x.size();
  const double mean_y = std::accumulate(y.begin(), y.end(), 0.0) / y.size();
  double xx = 0;
  double xy = 0;
  double yy = 0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    xx += (x[i] - mean_x) * (x[i] - mean_x);
    xy += (x[i] - mean_x) * (y[i] - mean_y);
    yy += (y[i] - mean_y) * (y[i] - mean_y);
  }
  const auto varies = [](const std::vector<double>& all) {
    return std::ranges::min(all) < std::ranges::max(all);
  };
  return varies(x) && varies(y) ? xy / std::sqrt(xx) / std::sqrt(yy) : 0;
}

using Places = std::vector<std::vector<double>>;

/// For the first objects, where each of their values stands among all of them, from 0 to 1; or NaN.
Places places_of(std::span<const double> condensed, std::size_t count) {
  constexpr std::size_t most_objects = 64;
  constexpr std::size_t most_others = 1000;
  Places rows(std::min(count, most_objects));
  std::vector<double> sorted;
  for (std::size_t a = 0; a < rows.size(); ++a) {
    for (std::size_t b = 0; b < std::min(count, most_others); ++b) {
      rows[a].push_back(a == b ? HUGE_VAL
                               : condensed[condensed_index(count, std::min(a, b), std::max(a, b))]);
    }
    std::ranges::copy_if(rows[a], std::back_inserter(sorted),
                         [](double value) { return std::isfinite(value); });
  }
  std::ranges::sort(sorted);
  for (std::vector<double>& row : rows) {
    for (double& value : row) {
      const double below = std::ranges::lower_bound(sorted, value) - sorted.begin();
      value = std::isfinite(value) ? below / sorted.size() : std::nan("");
    }
  }
  return rows;
}

/// The mean over the others that `a` or `b` is paired with, or NaN. One that only one of them is
/// paired with counts as half of the range.
double mean_difference(const Places& rows, std::size_t a, std::size_t b) {
  double sum = 0;
  std::size_t others = 0;
  for (std::size_t c = 0; c < rows[a].size(); ++c) {
    if (c != a && c != b && !(std::isnan(rows[a][c]) && std::isnan(rows[b][c]))) {
      const double difference = std::abs(rows[a][c] - rows[b][c]);
      sum += std::isnan(difference) ? 0.5 : difference;
      ++others;
    }
  }
  return others > 0 ? sum / others : std::nan("");
}

/// Two objects that are close stand alike to all others. So the more their values with the others
/// differ, the greater is their distance, and the less their similarity, on any scale. This is
/// that correlation in units of what chance gives: above 1 for distances, and below -1 for
/// similarities.
double trend_of(std::span<const double> condensed, std::size_t count) {
  constexpr std::size_t fewest_pairs = 6;
  const Places rows = places_of(condensed, count);
  std::vector<double> places;
  std::vector<double> differences;
  for (std::size_t a = 0; a < rows.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      if (const double difference = mean_difference(rows, a, b);
          !std::isnan(difference + rows[a][b])) {
        places.push_back(rows[a][b]);
        differences.push_back(difference);
      }
    }
  }
  return places.size() < fewest_pairs
             ? 0
             : correlation_of(places, differences) / std::max(0.1, 1 / std::sqrt(places.size()));
}

/// Why the values, of which the greatest is at most `top`, seem to be similarities; or empty.
std::string sign_of_similarities(std::span<const double> values, std::size_t count, double highest,
                                 double top) {
  const double trend = trend_of(values, count);
  const bool reaches_top = top <= 100 && highest > 0.9 * top && count > 2;
  // Among four objects, such a trend may well be chance.
  if (trend < -1 && (count > 4 || reaches_top)) {
    return "the pairs with the greatest values stand most alike to the other objects";
  }
  if (!reaches_top) {
    return "";
  }
  // Tools leave out the least similar pairs. Those for nucleotide identity stop at some 70 per
  // cent.
  const bool sparse = std::ranges::any_of(values, [](double value) { return std::isnan(value); });
  const std::size_t low =
      std::ranges::count_if(values, [](double value) { return value > 0 && value < 70; });
  return (sparse && trend < 1) || (top == 100 && 10 * low <= values.size() && !sparse)
             ? fmt::format("the values come up to just under {}", top)
             : "";
}

}  // namespace

void audit_direction(Input& input, std::span<const double> condensed, std::size_t count,
                     double highest, std::string_view name) {
  if (input.options.similarity || suggests(name, Sense::distance) || !std::isfinite(highest)) {
    return;
  }
  const double scale = highest / (1 + matrix_tolerance);
  const double top = scale <= 1 ? 1 : std::max(100.0, std::pow(10, std::ceil(std::log10(scale))));
  const std::string as_similarities = input.flag(&ReadOptions::similarity, fmt::format("{}", top));
  const std::string as_distances = input.flag(&ReadOptions::similarity, "none");
  if (suggests(name, Sense::similarity)) {
    input.refuse(nullptr, "column {} is named as a similarity; use {}, or {} if it holds distances",
                 excerpt(name), as_similarities, as_distances);
  }
  const std::string sign = suggests(name, Sense::either_way)
                               ? fmt::format("column {} may measure likeness", excerpt(name))
                               : sign_of_similarities(condensed, count, highest, top);
  if (!sign.empty()) {
    input.warn(nullptr, "{}, yet the least merge first; for similarities use {}, and otherwise {}",
               sign, as_similarities, as_distances);
  }
}

void audit_order(Input& input, std::span<const double> values, std::size_t count) {
  constexpr std::size_t sampled = 30;
  const std::size_t step = count / sampled + 1;
  const std::size_t by_rows = count_broken_triangles(
      count, step,
      [&](std::size_t low, std::size_t high) { return values[high * (high - 1) / 2 + low]; });
  const std::size_t as_scipy = count_broken_triangles(
      count, step,
      [&](std::size_t low, std::size_t high) { return values[condensed_index(count, low, high)]; });
  if (!input.options.format && !input.similarity && 4 * by_rows < as_scipy) {
    input.warn(nullptr,
               "it is taken in SciPy's order, but makes more sense as the lower triangle by rows; "
               "settle it with {} or {}",
               input.flag(&ReadOptions::format, "condensed-lower"),
               input.flag(&ReadOptions::format, "condensed"));
  }
}

}  // namespace genielab::io
