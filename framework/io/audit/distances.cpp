// Values between objects that may not be distances, or not in the order in which they were taken.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "io/audit/audit.hpp"
#include "io/guesses/names.hpp"
#include "io/limits.hpp"
#include "io/text.hpp"

namespace genielab::io {
namespace {

/// What the triples of some objects show, where all three values are finite.
struct Triangles {
  std::size_t count = 0;
  /// Those that break the triangle inequality.
  std::size_t broken = 0;
  /// Two objects that are close stand alike to a third. So among distances the two greater sides
  /// of a triangle differ less than the two lesser ones, and among similarities more.
  double between_greater = 0;
  double between_lesser = 0;

  template <class Value>
  Triangles(std::size_t objects, std::size_t step, Value between) {
    for (std::size_t c = 0; c < objects; c += step) {
      for (std::size_t b = 0; b < c; b += step) {
        for (std::size_t a = 0; a < b; a += step) {
          add({between(a, b), between(a, c), between(b, c)});
        }
      }
    }
  }

  void add(std::array<double, 3> sides) {
    if (std::isfinite(sides[0] + sides[1] + sides[2])) {
      std::ranges::sort(sides);
      ++count;
      broken += sides[2] > 1.01 * (sides[0] + sides[1]) ? 1 : 0;
      between_greater += sides[2] - sides[1];
      between_lesser += sides[1] - sides[0];
    }
  }
};

/// Why the values, of which the greatest is at most `top`, seem to be similarities; or empty.
std::string sign_of_similarities(std::span<const double> values, std::size_t count, double highest,
                                 double top) {
  constexpr std::size_t sampled = 48;
  constexpr double clearly = 1.5;
  const Triangles triangles(std::min(count, sampled), 1, [&](std::size_t low, std::size_t high) {
    return values[condensed_index(count, low, high)];
  });
  const bool reaches_top = top <= 100 && highest > 0.9 * top && count > 2;
  // A few triangles lean either way by chance.
  const double lean = triangles.count >= 100 || reaches_top ? clearly : 3 * clearly;
  if (triangles.count >= (reaches_top ? 4 : 10) &&
      triangles.between_greater > lean * triangles.between_lesser) {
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
  const bool upright = triangles.between_lesser > clearly * triangles.between_greater;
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
  const Triangles by_rows(count, step, [&](std::size_t low, std::size_t high) {
    return values[high * (high - 1) / 2 + low];
  });
  const Triangles as_scipy(count, step, [&](std::size_t low, std::size_t high) {
    return values[condensed_index(count, low, high)];
  });
  if (!input.options.format && !input.similarity && 4 * by_rows.broken < as_scipy.broken) {
    input.warn(nullptr,
               "it is taken in SciPy's order, but makes more sense as the lower triangle by rows; "
               "settle it with {} or {}",
               input.flag(&ReadOptions::format, "condensed-lower"),
               input.flag(&ReadOptions::format, "condensed"));
  }
}

}  // namespace genielab::io
