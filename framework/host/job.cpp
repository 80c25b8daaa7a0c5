#include "host/job.hpp"

#include "objects/memory.hpp"

namespace genielab::host {

std::uint64_t default_memory_budget() { return objects::usable_memory() / 4 * 3; }

}  // namespace genielab::host
