// Dividing cells into pieces of work that share nothing.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "experiment/plan/plan.hpp"

namespace genielab::experiment {

/// The cells that one pass over the distances serves: a tree with all its thresholds, indices and
/// values of k, or one other method. Cells with the same method are adjacent.
struct Pass {
  std::vector<Cell> cells;
  /// A rough guess at nanoseconds, for ordering and for progress.
  double cost = 0;
  std::uint64_t bytes = 0;
};

/// One pass, or all those over the same objects if a distance matrix may serve them.
struct Task {
  std::vector<Pass> passes;
  /// 0 if no matrix could pay.
  std::uint64_t matrix_bytes = 0;

  double cost() const;
  /// With one pass at a time.
  std::uint64_t bytes() const;
  std::vector<Cell> cells() const;
};

/// The costliest first. They depend on nothing but the config and its data, so that processes
/// which never talk agree on them.
std::vector<Task> make_tasks(const Plan& plan, std::span<const Cell> cells);

}  // namespace genielab::experiment
