// How a program ends.
#pragma once

#include <new>
#include <string>

#include "objects/errors.hpp"
#include "objects/memory.hpp"

namespace genielab {

enum ExitStatus { exit_done = 0, exit_failed = 1, exit_bad_input = 2 };

struct Ending {
  std::string message;
  ExitStatus status;
};

/// How the exception in flight ends the program.
inline Ending current_ending() {
  try {
    throw;
  } catch (const InputError& error) {
    return {error.what(), exit_bad_input};
  } catch (const std::bad_alloc& error) {
    return {"out of memory: the work " + objects::shortfall_text(error), exit_failed};
  } catch (const std::exception& error) {
    return {error.what(), exit_failed};
  }
}

}  // namespace genielab
