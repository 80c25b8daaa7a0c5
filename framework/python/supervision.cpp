#include "python/supervision.hpp"

#include <unistd.h>

#include <chrono>
#include <future>
#include <memory>
#include <thread>
#include <utility>

namespace genielab::python {
namespace {

using Clock = std::chrono::steady_clock;

constexpr std::chrono::milliseconds look_interval(50);
constexpr std::chrono::milliseconds time_to_stop(500);

/// The calling thread's side of a shift. All its members need the GIL.
class Supervisor {
 public:
  Supervisor(nb::handle observer, Shift& shift) : observer_(observer), shift_(shift) {}

  bool is_interrupted() const { return interruption_ != nullptr; }

  void look() {
    try {
      if (PyErr_CheckSignals() != 0) {
        throw nb::python_error();
      }
      pass_lines_on();
      observer_.attr("advance")(shift_.fraction(), shift_.take_pair_fraction());
    } catch (const nb::python_error&) {
      interruption_ = std::current_exception();
      shift_.cancelled() = true;
    }
  }

  void look_if_due() {
    if (!is_interrupted() && Clock::now() >= next_look_) {
      next_look_ = Clock::now() + look_interval;
      look();
    }
  }

  void finish(std::future<void>& done) {
    if (is_interrupted()) {
      std::rethrow_exception(interruption_);
    }
    pass_lines_on();
    done.get();
  }

 private:
  void pass_lines_on() {
    for (const std::string& line : shift_.take_lines()) {
      observer_.attr("tell")(message_of(line));
    }
  }

  nb::handle observer_;
  Shift& shift_;
  std::exception_ptr interruption_;
  Clock::time_point next_look_ = Clock::now() + look_interval;
};

/// Runs `wait` without the GIL.
template <class Wait>
void without_gil(Wait wait) {
  PyThreadState* const state = PyEval_SaveThread();
  wait();
  try {
    PyEval_RestoreThread(state);
  } catch (...) {
    // The interpreter has shut down, and ends this daemon thread by unwinding a stack that the work
    // still uses. Python 3.14 makes such a thread sleep for good instead.
    while (true) {
      pause();
    }
  }
}

bool ends_within(const std::future<void>& done, std::chrono::milliseconds time) {
  bool has_ended = false;
  without_gil([&] { has_ended = done.wait_for(time) == std::future_status::ready; });
  return has_ended;
}

}  // namespace

host::Job Shift::job() {
  return {.pool = pool_,
          .progress =
              [this](double fraction) {
                fraction_.store(fraction, std::memory_order_relaxed);
                yield();
              },
          .log =
              [this](std::string_view line) {
                const std::lock_guard lock(mutex_);
                lines_.emplace_back(line);
              },
          .cancelled = &cancelled_,
          .pair_progress = [this](double fraction) { pair_fraction_ = fraction; }};
}

std::vector<std::string> Shift::take_lines() {
  const std::lock_guard lock(mutex_);
  return std::exchange(lines_, {});
}

void supervise(nb::handle observer, Place place, std::function<void(Shift&)> work) {
  const auto shift = std::make_shared<Shift>(nb::cast<unsigned>(observer.attr("threads")));
  Supervisor supervisor(observer, *shift);
  std::packaged_task<void()> task([shift, work = std::move(work)] { work(*shift); });
  std::future<void> done = task.get_future();
  if (place == Place::here) {
    shift->yield = [&] { supervisor.look_if_due(); };
    task();
    supervisor.finish(done);
    return;
  }
  std::thread worker(std::move(task));
  while (!supervisor.is_interrupted() && !ends_within(done, look_interval)) {
    supervisor.look();
  }
  if (place == Place::apart && supervisor.is_interrupted() && !ends_within(done, time_to_stop)) {
    worker.detach();
  } else {
    without_gil([&] { worker.join(); });
  }
  supervisor.finish(done);
}

}  // namespace genielab::python
