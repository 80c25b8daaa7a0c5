#pragma once

#include <genielab/plugin/edge_keys.hpp>
#include <span>

#include "host/job.hpp"

namespace genielab::cluster {

/// keys::sort on all threads.
void sort_keys(std::span<keys::Key> all, const host::Job& job);

}  // namespace genielab::cluster
