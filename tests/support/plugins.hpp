// The built plugins, as tests reach them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "cluster/method.hpp"
#include "host/job.hpp"
#include "host/registry.hpp"
#include "host/space.hpp"

namespace genielab::test {

const host::Registry& registry();

/// Each takes `NAME[:key=value,...]`.
host::Configured metric(std::string_view spec);
host::Configured inequity(std::string_view spec);
host::Configured strategy(std::string_view spec);
cluster::Method method(std::string_view spec);

/// The names of the exact strategies that fit.
std::vector<std::string> exact_strategies_for(const host::Space& space);

/// A silent job on that many threads.
const host::Job& job(unsigned threads = 2);

}  // namespace genielab::test
