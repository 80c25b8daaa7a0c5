// The objects along the principal axes, in single precision. Each is projected when it is first
// packed, so the threads that pack share that work.
//
// Let u = 2^-24, d be the dimension and m the number of axes. A projected coordinate is a sum in
// runs, so it errs by at most (product_run + d / product_run + 4) u |x|. A head is then within
// e |x| of its value on orthonormal axes, where e is sqrt(m) times that factor plus the axes' skew.
// So the product of two heads errs by at most (2 e + e^2) |x| |y|, and a squared tail, found as
// |x|^2 less the squared head, by (2 e + e^2) |x|^2. The test's own sums add (m + 8) u (|x|^2 +
// |y|^2). Lowering energies and raising squared tails by 3 (e + (m + 8) u) of |x|^2 / 2 and of
// |x|^2 covers all that, and lowering energies by 2^-40 covers the values that `shrink` drops.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "filter/axes.hpp"
#include "filter/routines.hpp"

namespace genielab::filter {

class Projection {
 public:
  Projection(const Source& source, Axes axes);

  std::size_t axes() const { return axes_.columns.width(); }
  double unit() const { return axes_.unit; }
  /// The relative allowance for rounding. The analysis above assumes that it is small.
  double margin() const { return margin_; }

  /// Concurrent.
  std::unique_ptr<ProjectedBlock> pack(std::span<const Rank> objects) const;

 private:
  enum class State : std::uint8_t { missing, claimed, ready };

  void project_missing(std::span<const Rank> objects) const;
  void project(std::span<const Rank> objects) const;
  void publish(Rank object, const float* head, float square) const;
  void fill_group(ProjectedBlock& block, std::size_t first) const;

  const Source& source_;
  const Routines& routines_ = routines();
  Axes axes_;
  double margin_;
  double mean_length_;
  Floats heads_;
  /// |x|^2. Infinite for an object that is too far out for floats, whose pairs then all pass.
  Floats squares_;
  mutable std::vector<std::atomic<State>> states_;
};

}  // namespace genielab::filter
