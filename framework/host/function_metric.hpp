// A function of the program as a metric.
#pragma once

#include <cstddef>
#include <functional>

#include "host/plugin.hpp"

namespace genielab::host {

struct DistanceFunction {
  /// Takes two different rows of the objects, and is called from several threads at once.
  std::function<double(std::size_t, std::size_t)> distance;
  bool triangle_inequality = false;
  /// Whether a call costs far more than any bookkeeping that saves it.
  bool costly = false;
};

/// The metric "function", which takes every kind of object. What the function throws reaches the
/// caller of the engine as it is.
Plugin function_metric(DistanceFunction function);

}  // namespace genielab::host
