// The setting in which one piece of work runs: its threads, its limits and who is listening.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <genielab/plugin/space.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "host/thread_pool.hpp"

namespace genielab::host {

/// Several processes that build one tree together.
struct Team {
  unsigned member = 0;
  unsigned members = 1;
  /// Replaces this member's forest over `count` objects with the minimum spanning forest of all
  /// members' forests. Both are in edge order.
  std::function<void(std::vector<Edge>& forest, std::size_t count)> merge_forests;
  /// The sum of all members' values.
  std::function<std::uint64_t(std::uint64_t value)> sum;
};

/// Three quarters of objects::usable_memory().
std::uint64_t default_memory_budget();

struct Job {
  const ThreadPool& pool;
  /// Names the work if a plugin crashes. May be empty.
  std::string label;
  std::uint64_t memory_budget = default_memory_budget();
  /// Each of the rest may be null. The functions are called from any thread, `progress` often.
  std::function<void(double fraction)> progress;
  std::function<void(std::string_view line)> log;
  const std::atomic<bool>* cancelled = nullptr;
  const Team* team = nullptr;
  /// Takes the share that is done of one pair that takes long.
  std::function<void(double fraction)> pair_progress;

  bool is_cancelled() const { return cancelled != nullptr && *cancelled; }
  /// Throws Cancelled.
  void stop_if_cancelled() const;

  /// The pool's loops, which here end with Cancelled if that is asked for.
  void for_each(std::size_t count, const std::function<void(std::size_t, unsigned)>& task) const;
  void for_ranges(std::size_t count, std::size_t grain,
                  const std::function<void(std::size_t, std::size_t)>& task) const;
};

}  // namespace genielab::host
