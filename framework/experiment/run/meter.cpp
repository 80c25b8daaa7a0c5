#include "experiment/run/meter.hpp"

namespace genielab::experiment {

Meter::Meter(std::span<const Task> tasks, std::function<void(double)> show)
    : show_(std::move(show)) {
  for (const Task& task : tasks) {
    for (const Pass& pass : task.passes) {
      // The first cell of a pass does the work that the others share.
      gauges_[pass.cells.front()].weight = pass.cost;
      total_ += pass.cost;
    }
  }
}

void Meter::advance(const Cell& cell, double fraction) {
  const auto gauge = gauges_.find(cell);
  if (show_ && gauge != gauges_.end()) {
    const double step = fraction - gauge->second.fraction.exchange(fraction);
    show_((done_ += step * gauge->second.weight) / total_);
  }
}

}  // namespace genielab::experiment
