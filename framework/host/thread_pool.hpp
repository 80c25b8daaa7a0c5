#pragma once

#include <atomic>
#include <cstddef>
#include <functional>

namespace genielab::host {

/// The threads that the framework uses and lends to plugins. The caller is one of them. They
/// start with the first loop that needs them, and again in a child after fork().
class ThreadPool {
 public:
  static constexpr unsigned thread_limit = 1024;

  /// 0 means one for each processor that this process may use.
  explicit ThreadPool(unsigned threads = 0);
  ~ThreadPool();

  unsigned threads() const { return threads_; }

  /// Calls task(index, worker) for each index below `count`, starting them in rising order.
  /// Running tasks of one loop never share a worker, which is below threads(). After an exception
  /// no more tasks start, and it is thrown here. Loops may nest, also under a lock.
  void for_each(std::size_t count, const std::function<void(std::size_t, unsigned)>& task) const;

  /// Calls task(begin, end) for the ranges of `grain` indices that cover [0, count).
  void for_ranges(std::size_t count, std::size_t grain,
                  const std::function<void(std::size_t, std::size_t)>& task) const;

 private:
  class Loop;
  class Crew;

  Crew& crew() const;
  unsigned threads_;
  mutable std::atomic<Crew*> crew_ = nullptr;
};

}  // namespace genielab::host
