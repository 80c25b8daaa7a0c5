#include "authoring/threads.hpp"

#include <atomic>
#include <chrono>
#include <exception>
#include <future>
#include <vector>

namespace genielab::authoring {
namespace {

template <unsigned Threads>
const host::Job& job_on() {
  static const host::ThreadPool pool(Threads);
  static const host::Job job{pool};
  return job;
}

}  // namespace

const host::Job& job_on_one_thread() { return job_on<1>(); }

const host::Job& job_on_many_threads() { return job_on<many_threads>(); }

void repeat_on_many_threads(const std::function<void()>& work) {
  using Clock = std::chrono::steady_clock;
  const auto earliest_end = Clock::now() + std::chrono::milliseconds(5);
  std::atomic<unsigned> yet_to_finish_once = many_threads;
  std::atomic<bool> failed = false;
  std::exception_ptr failure;
  const auto repeat = [&] {
    try {
      work();
      --yet_to_finish_once;
      while (!failed && (yet_to_finish_once > 0 || Clock::now() < earliest_end)) {
        work();
      }
    } catch (...) {
      if (!failed.exchange(true)) {
        failure = std::current_exception();
      }
    }
  };
  std::vector<std::future<void>> threads(many_threads);
  for (std::future<void>& thread : threads) {
    thread = std::async(std::launch::async, repeat);
  }
  threads.clear();  // which waits for them
  if (failure) {
    std::rethrow_exception(failure);
  }
}

}  // namespace genielab::authoring
