// Vectors as doubles, in a range where plain arithmetic gives the right distances.
#pragma once

#include <cstddef>
#include <genielab/plugin/space.hpp>
#include <memory>

#include "metrics/norms/rows.hpp"

namespace genielab::norms {

/// The relative error of a norm that is summed in double precision.
constexpr double rounding_of_norm(std::size_t dimension) {
  return static_cast<double>(dimension + 8) * 0x1p-51;
}

/// The host's doubles where they lie, or a copy by rank. If squares would leave the range of a
/// double, the copy is scaled by a power of two, which changes no bit of any distance that was in
/// range. Vectors that are too short for stripes are always by rank.
class Coordinates {
 public:
  /// Throws if a distance under that norm could overflow.
  Coordinates(Objects objects, Services services, Norm norm);

  const Rows<double>& rows() const { return rows_; }
  /// A distance is this times the norm of a difference of rows.
  double scale() const { return scale_; }
  double tolerance() const { return tolerance_; }

 private:
  void copy_by_rank(Objects objects, Services services);
  void rescale(Objects objects, Services services, double largest, double smallest);
  void check_distinct_above(double threshold, Services services) const;
  void check_spread(Norm norm) const;

  Rank count_;
  Rows<double> rows_;
  double tolerance_;
  double scale_ = 1;
  std::unique_ptr<double[]> copy_;
};

}  // namespace genielab::norms
