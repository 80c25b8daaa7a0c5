#pragma once

#include "host/job.hpp"
#include "host/processes.hpp"

namespace genielab::host {

/// The processes as a team. In each merge, a process sends and receives at most three forests of
/// under n edges each.
Team team_of(Processes& processes);

}  // namespace genielab::host
