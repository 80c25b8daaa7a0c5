#pragma once

#include "experiment/processes/processes.hpp"
#include "host/job.hpp"

namespace genielab::experiment {

/// The processes as a team. In each merge, a process sends and receives at most three forests of
/// under n edges each.
host::Team team_of(Processes& processes);

}  // namespace genielab::experiment
