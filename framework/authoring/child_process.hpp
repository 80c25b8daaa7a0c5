// Runs code that may crash or hang in a process of its own.
#pragma once

#include <cstddef>
#include <functional>
#include <string>

namespace genielab::authoring {

enum class Status { passed, skipped, failed, hung };

struct Verdict {
  Status status = Status::passed;
  std::string text;
  /// The last step that the child started.
  std::size_t step = 0;
};

/// The child's timer. It runs from the start, and ends the child when it runs out.
class Watchdog {
 public:
  Watchdog(double seconds, volatile std::size_t& step) : seconds_(seconds), step_(step) {}

  /// Gives the step the whole time limit.
  void start_step(std::size_t step) const;
  void stop() const;

 private:
  double seconds_;
  volatile std::size_t& step_;  ///< in memory that outlives a crash
};

/// An InputError in `body` makes the verdict `skipped`; any other exception, a crash or an exit
/// makes it `failed`. It forks, so this process must have one thread.
Verdict run_in_child(const std::function<Verdict(const Watchdog&)>& body, double seconds);

}  // namespace genielab::authoring
