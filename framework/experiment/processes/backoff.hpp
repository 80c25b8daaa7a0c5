#pragma once

#include <algorithm>
#include <chrono>
#include <thread>

namespace genielab::experiment {

/// Sleeps between polls: briefly at first, and at most a millisecond. MPI's own waits spin, which
/// takes the processor from threads that have work.
class Backoff {
 public:
  void sleep() {
    std::this_thread::sleep_for(pause_);
    pause_ = std::min(pause_ * 5 / 4, std::chrono::microseconds(1000));
  }

 private:
  std::chrono::microseconds pause_{10};
};

}  // namespace genielab::experiment
