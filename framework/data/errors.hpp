// The ways in which work ends early. A message says what was wrong, where, and what to do.
#pragma once

#include <stdexcept>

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

}  // namespace genielab
