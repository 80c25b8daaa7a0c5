#pragma once

#include <atomic>
#include <chrono>
#include <string>
#include <string_view>

#include "host/job.hpp"

namespace genielab::cli {

/// A line on standard error with the share done and the time left. It shows only on a terminal,
/// once the work has run for half a second, and is erased at the end.
class Progress {
 public:
  explicit Progress(std::string title);
  ~Progress();

  /// Cheap, and for any thread.
  void update(double fraction);
  /// The same with the share that is done of one long pair, or 0.
  void draw(double pair_fraction);

  /// One that shows its progress here and its lines as notes. It must not outlive this object.
  host::Job job(const host::ThreadPool& pool);

  /// Writes a line to standard error, erasing the display first.
  static void print_above(std::string_view line);

 private:
  using Clock = std::chrono::steady_clock;

  std::string title_;
  std::atomic<double> fraction_ = 0;
  bool on_terminal_;
  Clock::time_point start_ = Clock::now();
  std::atomic<double> next_draw_ = 0.5;  ///< seconds from the start
};

}  // namespace genielab::cli
