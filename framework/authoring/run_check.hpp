#pragma once

#include "authoring/check.hpp"
#include "authoring/child_process.hpp"

namespace genielab::authoring {

/// Runs the trials in a child process, giving each `seconds`. The check is skipped if none applies.
/// After a failure the text goes on, over more lines, with a smallest counterexample.
Verdict run_check(const Check& check, double seconds);

}  // namespace genielab::authoring
