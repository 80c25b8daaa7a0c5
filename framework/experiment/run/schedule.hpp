// Running tasks side by side on the threads of one process.
#pragma once

#include <functional>
#include <span>

#include "experiment/run/compute.hpp"

namespace genielab::experiment {

/// Runs tasks somewhere and returns once they are done.
using Executor = std::function<void(std::span<const Task>, const Listener&)>;

/// As many at once as the memory budget allows. Timed ones run alone.
void run_tasks(const Plan& plan, std::span<const Task> tasks, const Listener& listener);

/// Calls `work` for each index below `count`, starting them in rising order, with at most `lanes`
/// (but at least one) under way. The pool's other threads help with the loops inside.
void for_each_in_lanes(const host::ThreadPool& pool, std::size_t count, std::size_t lanes,
                       const std::function<void(std::size_t)>& work);

}  // namespace genielab::experiment
