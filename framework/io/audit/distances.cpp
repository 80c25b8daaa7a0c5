// Values between objects that may not be distances, or not in the order in which they were taken.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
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
  return x.size() > 2 && varies(x) && varies(y) ? xy / std::sqrt(xx) / std::sqrt(yy) : 0;
}

/// Two objects that are close stand alike to all others. So the more their values with the others
/// differ, the greater is their distance, and the less their similarity.
struct Trend {
  /// Between a pair's value and that difference: above 0 for distances.
  double correlation = 0;
  std::size_t pairs = 0;

  Trend(std::span<const double> condensed, std::size_t count) {
    constexpr std::size_t most_objects = 64;
    constexpr std::size_t most_others = 1000;
    std::vector<std::vector<double>> rows(std::min(count, most_objects));
    double least = HUGE_VAL;
    double greatest = -HUGE_VAL;
    for (std::size_t a = 0; a < rows.size(); ++a) {
      for (std::size_t b = 0; b < std::min(count, most_others); ++b) {
        const double value =
            a == b ? HUGE_VAL : condensed[condensed_index(count, std::min(a, b), std::max(a, b))];
        rows[a].push_back(std::isfinite(value) ? value : std::nan(""));
        least = std::fmin(least, rows[a].back());
        greatest = std::fmax(greatest, rows[a].back());
      }
    }
    std::vector<double> values;
    std::vector<double> differences;
    for (std::size_t a = 0; a < rows.size(); ++a) {
      for (std::size_t b = 0; b < a; ++b) {
        const double difference =
            std::isnan(rows[a][b]) ? rows[a][b] : difference_of(rows, a, b, greatest - least);
        if (!std::isnan(difference)) {
          values.push_back(rows[a][b]);
          differences.push_back(difference);
        }
      }
    }
    pairs = values.size();
    correlation = correlation_of(values, differences);
  }

  /// The mean over the others that either is paired with, or NaN. One that only one of them is
  /// paired with counts as `range`.
  static double difference_of(const std::vector<std::vector<double>>& rows, std::size_t a,
                              std::size_t b, double range) {
    double sum = 0;
    std::size_t others = 0;
    for (std::size_t c = 0; c < rows[a].size(); ++c) {
      if (c != a && c != b && !(std::isnan(rows[a][c]) && std::isnan(rows[b][c]))) {
        sum += std::fmin(std::abs(rows[a][c] - rows[b][c]), range);
        ++others;
      }
    }
    return others > 0 ? sum / others : std::nan("");
  }
};

/// Why the values, of which the greatest is at most `top`, seem to be similarities; or empty.
std::string sign_of_similarities(std::span<const double> values, std::size_t count, double highest,
                                 double top) {
  constexpr std::size_t fewest_pairs = 6;
  constexpr double clearly = 0.3;
  const Trend trend(values, count);
  const bool reaches_top = top <= 100 && highest > 0.9 * top && count > 2;
  // By chance, n pairs have a correlation of some 1 / sqrt(n) either way.
  const double chance = (reaches_top ? 1.5 : 2.2) / std::sqrt(std::max(trend.pairs, fewest_pairs));
  if (trend.pairs >= fewest_pairs && trend.correlation < -std::max(chance, clearly / 2)) {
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
  const bool upright = trend.pairs >= fewest_pairs && trend.correlation > clearly;
  return (sparse && !upright) || (top == 100 && 10 * low <= values.size() && !sparse)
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
