// Tells the user which plugin was running, and on what, when the process crashes.
#pragma once

namespace genielab::cli {

/// From now on a fatal signal inside a plugin writes one line to standard error and exits with 1.
void report_plugin_crashes();

}  // namespace genielab::cli
