#pragma once

#include <atomic>
#include <functional>
#include <map>
#include <span>

#include "experiment/plan/tasks.hpp"

namespace genielab::experiment {

/// Adds the progress of single cells up to that of some tasks, weighted by their cost.
class Meter {
 public:
  /// `show` takes the share that is done, and may be null.
  Meter(std::span<const Task> tasks, std::function<void(double)> show);

  /// Concurrent.
  void advance(const Cell& cell, double fraction);

 private:
  struct Gauge {
    double weight = 0;
    std::atomic<double> fraction = 0;
  };

  std::map<Cell, Gauge> gauges_;
  double total_ = 0;
  std::atomic<double> done_ = 0;
  std::function<void(double)> show_;
};

}  // namespace genielab::experiment
