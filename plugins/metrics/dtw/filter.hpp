// The series in single precision, in which most pairs can be shown to be beyond their bounds.
#pragma once

#include <cstddef>
#include <cstdint>
#include <genielab/plugin/objects.hpp>
#include <genielab/plugin/services.hpp>
#include <span>
#include <vector>

#include "metrics/dtw/definition.hpp"

namespace genielab::dtw {

/// For longer series the rounding errors are too large, and lanes would take too much memory.
inline constexpr std::size_t longest_in_lanes = 1 << 16;

/// Only for series up to longest_in_lanes; the others are empty here.
class Rounded {
 public:
  Rounded(Objects objects, PairProgress progress);

  /// All are scaled by one power of two.
  std::span<const float> operator[](Rank rank) const {
    return {values_.data() + starts_[rank], values_.data() + starts_[rank + 1]};
  }

  /// Whether a sum of the series' squares in double precision can never overflow.
  bool is_moderate(Rank rank) const { return peaks_[rank] < 0x1p400; }

  /// If the distance is within `bound`, the cost of its path is within this in single precision,
  /// even with a part of it replaced by an envelope's bound.
  float limit(Rank a, Rank b, double bound) const;

 private:
  double scale_ = 1;
  std::vector<double> peaks_;  ///< the largest absolute values
  std::vector<std::size_t> starts_{0};
  std::vector<float> values_;
};

/// For each position of a target, the range of the query's values that it may meet. Every path
/// pays at least the target's squared distance from these (Keogh and Ratanamahatana 2005).
struct Envelope {
  std::vector<float> low;
  std::vector<float> high;

  /// For all targets from `shortest` to `longest` in length. None is empty, nor is the query.
  void surround(std::span<const float> query, std::int64_t window, std::size_t shortest,
                std::size_t longest);
};

}  // namespace genielab::dtw
