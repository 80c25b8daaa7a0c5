#include "experiment/run/schedule.hpp"

#include <algorithm>
#include <bit>

namespace genielab::experiment {

void run_tasks(const Plan& plan, std::span<const Task> tasks, const Listener& listener) {
  const Resources& resources = plan.resources();
  const std::uint64_t threads = plan.layout().is_timed() ? 1 : resources.pool.threads();
  // Tasks of a like size run together, so that none ever waits for memory while it holds a thread.
  std::map<std::uint64_t, std::vector<const Task*>> by_lanes;
  for (const Task& task : tasks) {
    const std::uint64_t fitting =
        std::max<std::uint64_t>(resources.memory_budget / task.bytes(), 1);
    by_lanes[fitting >= threads ? threads : std::bit_floor(fitting)].push_back(&task);
  }
  for (const auto& entry : by_lanes) {
    const std::vector<const Task*>& wave = entry.second;
    const std::uint64_t lanes = std::min<std::uint64_t>(entry.first, wave.size());
    for_each_in_lanes(resources.pool, wave.size(), lanes, [&](std::size_t index) {
      compute_task(plan, *wave[index], resources.memory_budget / lanes, listener);
    });
  }
}

void for_each_in_lanes(const host::ThreadPool& pool, std::size_t count, std::size_t lanes,
                       const std::function<void(std::size_t)>& work) {
  std::atomic<std::size_t> next = 0;
  const auto run_lane = [&](std::size_t /*lane*/, unsigned /*worker*/) {
    try {
      for (std::size_t index = next++; index < count; index = next++) {
        work(index);
      }
    } catch (...) {
      next = count;
      throw;
    }
  };
  pool.for_each(std::max<std::size_t>(std::min({lanes, count, std::size_t{pool.threads()}}), 1),
                run_lane);
}

}  // namespace genielab::experiment
