// The ways in which work ends early. A message says what was wrong, where, and what to do.
#pragma once

#include <new>
#include <stdexcept>
#include <string>

namespace genielab {

/// Bad input or usage: exit status 2.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A combination that cannot apply, such as k-means on strings. A sweep goes on past it.
class NotApplicable : public InputError {
 public:
  using InputError::InputError;
};

/// A plugin or the machine failed: exit status 1.
class Failure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The work was asked to stop.
class Cancelled : public std::runtime_error {
 public:
  Cancelled() : std::runtime_error("cancelled") {}
};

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
  } catch (const std::bad_alloc&) {
    return {"out of memory", exit_failed};
  } catch (const std::exception& error) {
    return {error.what(), exit_failed};
  }
}

}  // namespace genielab
