// The distance of definition.hpp behind two lower bounds, since its powers are costly. The host's
// filter takes the nearest of the three plain norms, and a table of powers takes what that leaves.
#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <genielab/plugin.hpp>
#include <limits>
#include <memory>
#include <span>

#include "metrics/minkowski/definition.hpp"
#include "metrics/norms/rows.hpp"

namespace genielab::minkowski {
namespace {

/// t^p, with t rounded down to its exponent and six more bits.
class PowerTable {
 public:
  explicit PowerTable(double p) {
    for (std::size_t i = 1; i < powers_.size(); ++i) {
      powers_[i] = std::pow(std::bit_cast<double>((lowest + i) << dropped_bits), p);
    }
  }

  double below(double t) const {
    return powers_[std::clamp(std::bit_cast<std::uint64_t>(t) >> dropped_bits, lowest, highest) -
                   lowest];
  }

 private:
  static constexpr int dropped_bits = 46;
  static constexpr std::uint64_t lowest = std::bit_cast<std::uint64_t>(0x1p-22) >> dropped_bits;
  static constexpr std::uint64_t highest = std::bit_cast<std::uint64_t>(2.0) >> dropped_bits;

  std::array<double, highest - lowest + 1> powers_{};
};

/// A plain norm, and the most that it can be for a vector whose p-norm is 1 (Hoelder's inequality).
struct Envelope {
  Norm norm;
  double factor;
};

Envelope envelope_for(double p, std::size_t dimension) {
  const auto to_the = [&](double power) { return std::pow(static_cast<double>(dimension), power); };
  if (p < 2) {
    return {Norm::manhattan, std::max(1.0, to_the(1 - 1 / p))};
  }
  if (p > 3 && to_the(1 / p) < 2) {
    return {Norm::maximum, 1};
  }
  return {Norm::euclidean, to_the(0.5 - 1 / p)};
}

template <class Value>
class MinkowskiKernel final : public FilteredKernel {
 public:
  MinkowskiKernel(norms::Rows<Value> rows, double p, Services services)
      : rows_(rows),
        p_(p),
        envelope_(envelope_for(p, rows.dimension)),
        tolerance_(1e-9 + static_cast<double>(rows.dimension) * 0x1p-50 / std::min(p, 1.0)),
        powers_(p),
        progress_(services) {}

  Properties properties() const override { return {.triangle_inequality = p_ >= 1}; }

  Geometry geometry() const override {
    return {
        .norm = envelope_.norm, .dimension = rows_.dimension, .tolerance = tolerance_, .blur = 0};
  }

  void locate(Rank object, std::span<double> coordinates) const override {
    rows_.widen(object, coordinates.data());
  }

  /// The smallest normal double covers the coarse rounding of distances below it.
  void reach(std::span<double> bounds) const override {
    for (double& bound : bounds) {
      bound = (bound + std::numeric_limits<double>::min()) * envelope_.factor;
    }
  }

  double distance(Rank a, Rank b) const override {
    const double result = plain_distance(rows_[a], rows_[b], rows_.dimension, p_);
    if (!std::isfinite(result)) {
      throw bad_input("the distance is beyond the range of a double; scale the data down", {a, b});
    }
    return result;
  }

  void distances(Rank from, std::span<const Rank> to, const double* bounds,
                 double* results) const override {
    for (std::size_t i = 0; i < to.size(); ++i) {
      if (i % 64 == 63) {
        progress_();
      }
      results[i] = bounded(from, to[i], bounds != nullptr ? bounds[i] : infinity);
    }
  }

  void measure(std::span<Edge> pairs) const override {
    for (Edge& pair : pairs) {
      pair.distance = bounded(pair.from, pair.to, pair.distance);
    }
  }

 private:
  double bounded(Rank a, Rank b, double bound) const {
    return bound < 1e300 && surely_above(rows_[a], rows_[b], std::max(bound, 1e-300))
               ? infinity
               : distance(a, b);
  }

  bool surely_above(const Value* a, const Value* b, double bound) const {
    const double factor = (1 - tolerance_) / bound;
    double sum = 0;
    for (std::size_t k = 0; k < rows_.dimension; ++k) {
      sum += powers_.below(std::abs(static_cast<double>(a[k]) - b[k]) * factor);
    }
    return sum > 1 + tolerance_;
  }

  norms::Rows<Value> rows_;
  double p_;
  Envelope envelope_;
  double tolerance_;
  PowerTable powers_;
  PairProgress progress_;
};

struct Minkowski {
  static constexpr auto name = "minkowski";
  static constexpr auto summary = "The p-norm of the difference of two vectors";
  static constexpr auto accepts = GENIELAB_VECTORS;
  static constexpr bool in_place = true;

  double p = 2;

  void parameters(Parameters& declare) {
    declare("p", p, "the exponent, or inf; below 1 the triangle inequality fails",
            {.minimum = 0.01});
  }

  std::unique_ptr<FilteredKernel> bind(Objects objects, Services services) const {
    return norms::visit_rows(
        objects, [&]<class Value>(norms::Rows<Value> rows) -> std::unique_ptr<FilteredKernel> {
          return std::make_unique<MinkowskiKernel<Value>>(rows, p, services);
        });
  }
};

}  // namespace
}  // namespace genielab::minkowski

GENIELAB_EXPORT(genielab::minkowski::Minkowski)
