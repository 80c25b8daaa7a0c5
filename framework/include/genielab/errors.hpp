// The ways in which work ends early. A message says what was wrong, where, and what to do. It names
// a setting in backticks, as in `mst` or `input=series`.
#pragma once

#include <stdexcept>

#define GENIELAB_PUBLIC __attribute__((visibility("default")))

namespace genielab {

/// Any of those below. A plugin throws genielab::Error instead, which never reaches a program.
class GENIELAB_PUBLIC Exception : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Bad objects or settings.
class GENIELAB_PUBLIC InputError : public Exception {
 public:
  using Exception::Exception;
};

/// A combination that cannot apply, such as k-means on strings. A sweep goes on past it.
class GENIELAB_PUBLIC NotApplicable : public InputError {
 public:
  using InputError::InputError;
};

/// A plugin or the machine failed.
class GENIELAB_PUBLIC Failure : public Exception {
 public:
  using Exception::Exception;
};

/// The work was asked to stop.
class GENIELAB_PUBLIC Cancelled : public Exception {
 public:
  Cancelled() : Exception("cancelled") {}
};

}  // namespace genielab
