// Running the engine so that Python stays alive: other threads run, Ctrl-C is seen, and progress
// and warnings arrive in the calling thread.
#pragma once

#include <atomic>
#include <functional>
#include <mutex>

#include "host/job.hpp"
#include "python/bindings.hpp"

namespace genielab::python {

/// What the work and its supervisor share. It holds no Python object.
class Shift {
 public:
  explicit Shift(unsigned threads) : pool_(threads) {}

  /// Valid for as long as the shift.
  host::Job job();
  std::atomic<bool>& cancelled() { return cancelled_; }
  double fraction() const { return fraction_; }
  /// Of one long pair, or 0 if none has reported since the last call.
  double take_pair_fraction() { return pair_fraction_.exchange(0); }
  std::vector<std::string> take_lines();

  /// Gives the supervisor its turn, if the work is in its thread. Cheap enough for every pair.
  std::function<void()> yield = [] {};

 private:
  host::ThreadPool pool_;
  std::atomic<bool> cancelled_ = false;
  std::atomic<double> fraction_ = 0;
  std::atomic<double> pair_fraction_ = 0;
  std::mutex mutex_;
  std::vector<std::string> lines_;
};

enum class Place {
  /// In a thread of its own, without the GIL.
  beside,
  /// The same for work that may be stuck on a pipe or a server. After Ctrl-C it is left to end by
  /// itself, so it must own all that it uses.
  apart,
  /// In the calling thread, with the GIL, for work that is mostly Python.
  here,
};

/// `observer` is a genielab._observer.Observer. Throws what the work or a signal handler throws.
void supervise(nb::handle observer, Place place, std::function<void(Shift&)> work);

}  // namespace genielab::python
