// The service of genielab/filter.h: fast block calls for a metric that gives coordinates.
#pragma once

#include <genielab/filter.h>

namespace genielab::filter {

/// What the host offers a metric as GENIELAB_FILTER.
const genielab_filter& service();

}  // namespace genielab::filter
