#include "experiment/plan/shard.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <queue>

#include "experiment/plan/tasks.hpp"

namespace genielab::experiment {

Shard parse_shard(std::string_view text) {
  const char* const end = text.data() + text.size();
  Shard shard{0, 0};
  const char* stop = std::from_chars(text.data(), end, shard.number).ptr;
  if (stop != end && *stop == '/') {
    stop = std::from_chars(stop + 1, end, shard.count).ptr;
  }
  if (stop != end || shard.number < 1 || shard.number > shard.count) {
    throw InputError(fmt::format("--shard: \"{}\" is not I/N with I from 1 to N, as in 2/8", text));
  }
  return shard;
}

std::vector<Cell> cells_of_shard(const Plan& plan, Shard shard) {
  const std::vector<Task> tasks = make_tasks(plan, plan.cells());
  using Load = std::pair<double, std::size_t>;
  std::priority_queue<Load, std::vector<Load>, std::greater<>> lightest;
  for (std::size_t number = 1; number <= std::min(shard.count, tasks.size()); ++number) {
    lightest.emplace(0, number);
  }
  std::vector<Cell> share;
  for (const Task& task : tasks) {
    const auto [load, number] = lightest.top();
    lightest.pop();
    lightest.emplace(load + task.cost(), number);
    if (number == shard.number) {
      const std::vector<Cell> cells = task.cells();
      share.insert(share.end(), cells.begin(), cells.end());
    }
  }
  return share;
}

}  // namespace genielab::experiment
