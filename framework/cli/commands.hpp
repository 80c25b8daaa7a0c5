// The commands of genielab. Each is defined in its own NAME_command.cpp.
#pragma once

#include "cli/command.hpp"

namespace genielab::cli {

Command cluster_command();

Command assign_command();

Command inspect_command();

Command compare_command();

Command run_command();

Command verify_command();
Command report_command();

Command plugins_command();

}  // namespace genielab::cli
