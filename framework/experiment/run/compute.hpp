// Computing the cells of one task.
#pragma once

#include <atomic>
#include <functional>
#include <string>

#include "experiment/plan/tasks.hpp"

namespace genielab::experiment {

/// Its functions are called from any thread.
struct Listener {
  /// A cell's failure arrives as a result. What this function throws ends the work.
  ResultSink finished;
  /// May be null.
  std::function<void(const Cell&, double fraction)> progress;
  /// May be null. Once it is set, the work ends with Cancelled.
  const std::atomic<bool>* cancelled = nullptr;
  /// May be null. Takes the warnings of a method, and the lines that plugins log.
  std::function<void(const Cell&, const std::string& line)> warned;
  /// May be null. As in host::Job.
  std::function<void(double fraction)> pair_progress;
};

/// `room` is the memory that the task should keep to by running fewer passes at once.
void compute_task(const Plan& plan, const Task& task, std::uint64_t room, const Listener& listener);

}  // namespace genielab::experiment
