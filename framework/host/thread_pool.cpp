#include "host/thread_pool.hpp"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>

#include <algorithm>
#include <atomic>
#include <exception>

namespace genielab::host {
namespace {

/// How many loops the calling thread is inside.
thread_local int loop_depth = 0;

class Loop {
 public:
  Loop(std::size_t count, const std::function<void(std::size_t, unsigned)>& task)
      : count_(count), task_(task) {}

  void work(unsigned worker) noexcept {
    ++loop_depth;
    try {
      for (std::size_t index = next_++; index < count_; index = next_++) {
        task_(index, worker);
      }
    } catch (...) {
      next_ = count_;
      if (!failed_.exchange(true)) {
        failure_ = std::current_exception();
      }
    }
    --loop_depth;
  }

  void throw_if_failed() const {
    if (failure_) {
      std::rethrow_exception(failure_);
    }
  }

 private:
  std::size_t count_;
  const std::function<void(std::size_t, unsigned)>& task_;
  std::atomic<std::size_t> next_ = 0;
  std::atomic<bool> failed_ = false;
  std::exception_ptr failure_;
};

}  // namespace

struct ThreadPool::Arena {
  tbb::task_arena tasks;
};

ThreadPool::ThreadPool(unsigned threads)
    : threads_(threads > 0 ? threads : tbb::this_task_arena::max_concurrency()) {
  // Lifts oneTBB's cap of one thread for each processor; arenas still set their own width.
  static const tbb::global_control cap(tbb::global_control::max_allowed_parallelism,
                                       std::max(threads_, 256U));
  arena_ = std::make_unique<Arena>(Arena{tbb::task_arena(static_cast<int>(threads_))});
}

ThreadPool::~ThreadPool() = default;

void ThreadPool::for_each(std::size_t count,
                          const std::function<void(std::size_t, unsigned)>& task) const {
  const auto workers = static_cast<unsigned>(std::min<std::size_t>(threads_, count));
  Loop loop(count, task);
  const auto share = [&] {
    tbb::task_group helpers;
    for (unsigned worker = 1; worker < workers; ++worker) {
      helpers.run([&loop, worker] { loop.work(worker); });
    }
    loop.work(0);
    helpers.wait();
  };
  if (workers <= 1) {
    loop.work(0);
  } else if (loop_depth == 0) {
    arena_->tasks.execute(share);
  } else {
    // While it waits, a nested loop must not take up outer work, which may want a lock it holds.
    arena_->tasks.execute([&] { tbb::this_task_arena::isolate(share); });
  }
  loop.throw_if_failed();
}

void ThreadPool::for_ranges(std::size_t count, std::size_t grain,
                            const std::function<void(std::size_t, std::size_t)>& task) const {
  for_each((count + grain - 1) / grain, [&](std::size_t range, unsigned /*worker*/) {
    task(range * grain, std::min(count, (range + 1) * grain));
  });
}

}  // namespace genielab::host
