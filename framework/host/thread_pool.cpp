// The libraries that would do this keep threads for the whole process, and hang or run on one
// thread in a child after fork(), which is how Python starts its workers. Here each pool has a crew
// of its own, and a child simply starts another.
#include "host/thread_pool.hpp"

#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <exception>
#include <memory>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>
#include <vector>

#include "objects/machine.hpp"

namespace genielab::host {

class ThreadPool::Loop {
 public:
  Loop(std::size_t count, const std::function<void(std::size_t, unsigned)>& task, unsigned seats)
      : count_(count), task_(task), seats_(seats) {}

  void work(unsigned worker) noexcept {
    const Loop* const outer = std::exchange(current, this);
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
    current = outer;
  }

  void throw_if_failed() const {
    if (failure_) {
      std::rethrow_exception(failure_);
    }
  }

  /// Any loop is inside null.
  bool is_inside(const Loop* other) const {
    return parent_ == other || (parent_ != nullptr && parent_->is_inside(other));
  }

  // These need the crew's lock. The thread that started the loop is worker 0.
  bool wants_help() const { return seated_ < seats_ && next_ < count_; }
  bool has_helpers() const { return helpers_ > 0; }
  unsigned join() {
    ++helpers_;
    return seated_++;
  }
  void leave() { --helpers_; }

 private:
  static inline thread_local const Loop* current = nullptr;

  const Loop* parent_ = current;
  std::size_t count_;
  const std::function<void(std::size_t, unsigned)>& task_;
  unsigned seats_;
  unsigned seated_ = 1;
  unsigned helpers_ = 0;
  std::atomic<std::size_t> next_ = 0;
  std::atomic<bool> failed_ = false;
  std::exception_ptr failure_;
};

class ThreadPool::Crew {
 public:
  explicit Crew(unsigned helpers) {
    try {
      while (threads_.size() < helpers) {
        threads_.emplace_back([this] { help_until(nullptr, [this] { return dismissed_; }); });
      }
    } catch (const std::system_error&) {
      return;  // The system allows no more. Results do not depend on the threads, so these will do.
    }
  }

  ~Crew() {
    announce([&] { dismissed_ = true; });
    for (std::thread& thread : threads_) {
      thread.join();
    }
  }

  bool is_in_this_process() const { return process_ == getpid(); }

  void run(Loop& loop) {
    announce([&] { open_.push_back(&loop); });
    loop.work(0);
    // A waiting thread must not take up outer work, which may want a lock that it holds.
    help_until(&loop, [&] {
      std::erase(open_, &loop);
      return !loop.has_helpers();
    });
  }

 private:
  template <class Change>
  void announce(Change change) {
    {
      const std::lock_guard lock(mutex_);
      change();
      ++changes_;
    }
    changed_.notify_all();
  }

  /// Works on the loops inside `scope` until `done`, which is called under the lock.
  template <class Done>
  void help_until(const Loop* scope, Done done) {
    for (std::unique_lock lock(mutex_); !done();) {
      const auto found = std::find_if(open_.begin(), open_.end(), [&](const Loop* loop) {
        return loop->wants_help() && loop->is_inside(scope);
      });
      if (found == open_.end()) {
        wait_for_change(lock);
        continue;
      }
      Loop& loop = **found;
      const unsigned worker = loop.join();
      lock.unlock();
      loop.work(worker);
      announce([&] { loop.leave(); });
      lock.lock();
    }
  }

  /// Watches for a moment before it sleeps, since short loops often come in quick succession.
  void wait_for_change(std::unique_lock<std::mutex>& lock) {
    using Clock = std::chrono::steady_clock;
    const std::uint64_t seen = changes_;
    lock.unlock();
    const auto bedtime = Clock::now() + std::chrono::microseconds(100);
    while (changes_ == seen && Clock::now() < bedtime) {
      std::this_thread::yield();
    }
    while (!lock.try_lock()) {
      std::this_thread::yield();
    }
    changed_.wait(lock, [&] { return changes_ != seen; });
  }

  pid_t process_ = getpid();
  std::mutex mutex_;
  std::condition_variable changed_;
  std::atomic<std::uint64_t> changes_ = 0;
  std::vector<Loop*> open_;
  bool dismissed_ = false;
  std::vector<std::thread> threads_;
};

ThreadPool::ThreadPool(unsigned threads)
    : threads_(threads > 0 ? threads : objects::usable_processors()) {}

ThreadPool::~ThreadPool() {
  // A parent's crew is left as it is: its threads are not here, and one of them may hold its lock.
  if (const Crew* crew = crew_; crew != nullptr && crew->is_in_this_process()) {
    delete crew;
  }
}

ThreadPool::Crew& ThreadPool::crew() const {
  Crew* present = crew_;
  if (present == nullptr || !present->is_in_this_process()) {
    auto fresh = std::make_unique<Crew>(threads_ - 1);
    if (crew_.compare_exchange_strong(present, fresh.get())) {
      return *fresh.release();
    }
  }
  return *present;
}

void ThreadPool::for_each(std::size_t count,
                          const std::function<void(std::size_t, unsigned)>& task) const {
  const auto workers = static_cast<unsigned>(std::min<std::size_t>(threads_, count));
  Loop loop(count, task, workers);
  if (workers <= 1) {
    loop.work(0);
  } else {
    crew().run(loop);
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
