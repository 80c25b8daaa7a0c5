// The built plugins, as tests reach them.
#pragma once

#include <string_view>

#include "cluster/method.hpp"
#include "host/job.hpp"
#include "host/registry.hpp"

namespace genielab::test {

const host::Registry& registry();

/// Each takes `NAME[:key=value,...]`.
host::Configured metric(std::string_view spec);
host::Configured inequity(std::string_view spec);
host::Configured strategy(std::string_view spec);
cluster::Method method(std::string_view spec);

/// A silent job on that many threads.
const host::Job& job(unsigned threads = 2);

}  // namespace genielab::test
