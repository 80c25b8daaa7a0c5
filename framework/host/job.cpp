#include "host/job.hpp"

#include "objects/errors.hpp"
#include "objects/machine.hpp"

namespace genielab::host {

std::uint64_t default_memory_budget() { return objects::usable_memory() / 4 * 3; }

void Job::stop_if_cancelled() const {
  if (is_cancelled()) {
    throw Cancelled();
  }
}

void Job::for_each(std::size_t count,
                   const std::function<void(std::size_t, unsigned)>& task) const {
  pool.for_each(count, [&](std::size_t index, unsigned worker) {
    stop_if_cancelled();
    task(index, worker);
  });
}

void Job::for_ranges(std::size_t count, std::size_t grain,
                     const std::function<void(std::size_t, std::size_t)>& task) const {
  pool.for_ranges(count, grain, [&](std::size_t begin, std::size_t end) {
    stop_if_cancelled();
    task(begin, end);
  });
}

}  // namespace genielab::host
