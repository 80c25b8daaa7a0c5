#include "host/thread_pool.hpp"

#include <doctest/doctest.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <mutex>
#include <stdexcept>
#include <thread>
#include <vector>

namespace genielab::test {
namespace {

TEST_CASE("nested loops run each index once, and running tasks never share a worker") {
  const host::ThreadPool pool(5);
  std::vector<std::atomic<int>> visits(200 * 30);
  std::atomic<int> clashes = 0;
  std::mutex around_inner_loop;
  pool.for_each(200, [&](std::size_t outer, unsigned /*worker*/) {
    std::vector<std::atomic<bool>> busy(pool.threads());
    std::unique_lock lock(around_inner_loop, std::defer_lock);
    if (outer % 3 == 0) {
      lock.lock();
    }
    pool.for_each(30, [&](std::size_t inner, unsigned worker) {
      clashes += busy.at(worker).exchange(true) ? 1 : 0;
      ++visits[outer * 30 + inner];
      busy[worker] = false;
    });
  });
  CHECK_EQ(clashes.load(), 0);
  CHECK(std::all_of(visits.begin(), visits.end(), [](auto& count) { return count == 1; }));
}

TEST_CASE("a pool has as many threads as asked for, even beyond the processors") {
  const unsigned threads = std::min(std::thread::hardware_concurrency() + 2, 200U);
  std::atomic<unsigned> arrived = 0;
  std::atomic<unsigned> saw_all = 0;
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(60);
  host::ThreadPool(threads).for_each(threads, [&](std::size_t /*index*/, unsigned /*worker*/) {
    ++arrived;
    while (arrived < threads && std::chrono::steady_clock::now() < deadline) {
      std::this_thread::yield();
    }
    saw_all += arrived == threads ? 1 : 0;
  });
  CHECK_EQ(saw_all.load(), threads);
}

TEST_CASE("a pool that has run works on all its threads in a child after fork, and in the parent") {
  const host::ThreadPool pool(3);
  const auto all_meet = [&] {
    std::atomic<unsigned> arrived = 0;
    pool.for_each(3, [&](std::size_t /*index*/, unsigned /*worker*/) {
      for (++arrived; arrived < 3;) {
        std::this_thread::yield();
      }
    });
    return arrived == 3;
  };
  CHECK(all_meet());
  const pid_t child = fork();
  if (child == 0) {
    alarm(60);
    _exit(all_meet() ? 0 : 1);
  }
  int status = -1;
  waitpid(child, &status, 0);
  CHECK_EQ(status, 0);
  CHECK(all_meet());
}

TEST_CASE("an exception stops a loop and reaches its caller") {
  std::size_t started = 0;
  const auto fail_at_ten = [&](std::size_t index, unsigned /*worker*/) {
    ++started;
    if (index == 10) {
      throw std::runtime_error("ten");
    }
  };
  CHECK_THROWS_WITH(host::ThreadPool(1).for_each(100, fail_at_ten), "ten");
  CHECK_EQ(started, 11);
}

}  // namespace
}  // namespace genielab::test
