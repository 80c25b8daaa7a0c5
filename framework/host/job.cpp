#include "host/job.hpp"

#include "data/memory.hpp"

namespace genielab::host {

std::uint64_t default_memory_budget() { return data::usable_memory() / 4 * 3; }

}  // namespace genielab::host
