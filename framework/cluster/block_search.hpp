// Exact neighbours in any space, for the strategies that offer no search of their own.
#pragma once

#include <genielab/plugin/space.hpp>

#include "host/job.hpp"

namespace genielab::cluster {

/// Visits each pair once, in blocks, under the bounds that the lists so far give. Throws Error.
void search_by_blocks(Space space, const genielab_search& search, const host::Job& job);

}  // namespace genielab::cluster
