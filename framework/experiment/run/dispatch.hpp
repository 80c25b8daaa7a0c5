// One sweep over several processes. Rank 0 hands out tasks as the others come free, computes some
// itself, and alone touches the results folder.
#pragma once

#include <map>
#include <span>

#include "experiment/processes/processes.hpp"
#include "experiment/run/compute.hpp"

namespace genielab::experiment {

/// On rank 0, while every other rank is in serve_dispatcher().
class Dispatcher {
 public:
  /// Throws InputError unless all ranks have the same config, data and code.
  Dispatcher(const Plan& plan, Processes& processes);

  /// An Executor. Timed tasks stay on this rank, since they must run alone.
  void run(std::span<const Task> tasks, const Listener& listener);

  /// Lets the other ranks return.
  void dismiss();

 private:
  class Queue;

  void coordinate(Queue& queue, const Listener& listener);
  void take_message(const Message& message, const Listener& listener);

  const Plan& plan_;
  Processes& processes_;
  /// The ranks without work, and the threads of each.
  std::map<unsigned, unsigned> idle_;
};

/// Computes what rank 0 sends, returning each cell as it is finished, until dismissed.
void serve_dispatcher(const Plan& plan, Processes& processes);

}  // namespace genielab::experiment
