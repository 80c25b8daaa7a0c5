// Exact nearest neighbours. The tree's keys name the candidates, and the metric orders them.
#pragma once

#include <genielab/plugin.hpp>

namespace genielab::kdtree {

void answer(Space space, Services services, const genielab_search& search);

}  // namespace genielab::kdtree
