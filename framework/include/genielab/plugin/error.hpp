// Exceptions inside a plugin, and the barrier that keeps them there.
#pragma once

#include <genielab/plugin.h>

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <new>
#include <stdexcept>
#include <string>
#include <string_view>

namespace genielab {

/// An object's name inside plugins.
using Rank = std::uint32_t;

namespace detail {

inline void set_message(genielab_error& error, std::string_view message) noexcept {
  error.message[message.copy(error.message, sizeof error.message - 1)] = '\0';
}

inline void set_objects(genielab_error& error, std::initializer_list<Rank> objects) noexcept {
  error.object_count = static_cast<std::uint32_t>(std::min<std::size_t>(objects.size(), 2));
  std::copy_n(objects.begin(), error.object_count, error.objects);
}

}  // namespace detail

/// A failure with a status and up to two objects, whose ids the user is shown. Any other
/// exception but std::bad_alloc counts as GENIELAB_FAILED.
class Error : public std::exception {
 public:
  Error(genielab_status status, const genielab_error& details)
      : status_(status), details_(details) {
    details_.message[sizeof details_.message - 1] = '\0';
  }
  Error(genielab_status status, std::string_view message, std::initializer_list<Rank> objects = {})
      : status_(status) {
    detail::set_message(details_, message);
    detail::set_objects(details_, objects);
  }

  const char* what() const noexcept override { return details_.message; }
  genielab_status status() const noexcept { return status_; }
  const genielab_error& details() const noexcept { return details_; }

 private:
  genielab_status status_;
  genielab_error details_{};
};

/// The user can mend the objects or the arguments.
inline Error bad_input(std::string_view message, std::initializer_list<Rank> objects = {}) {
  return {GENIELAB_BAD_INPUT, message, objects};
}

/// The plugin is not meant for this space. A sweep shows the cell as not applicable.
inline Error not_applicable(std::string_view message) { return {GENIELAB_NOT_APPLICABLE, message}; }

namespace detail {

/// The exception in flight as an Error. It blames `objects` unless it names its own.
inline Error current_error(std::initializer_list<Rank> objects = {}) noexcept {
  try {
    throw;
  } catch (const Error& error) {
    return error.details().object_count > 0 ? error : Error(error.status(), error.what(), objects);
  } catch (const std::bad_alloc&) {
    return {GENIELAB_OUT_OF_MEMORY, "out of memory"};
  } catch (const std::exception& error) {
    return {GENIELAB_FAILED, error.what(), objects};
  } catch (...) {
    return {GENIELAB_FAILED, "an exception that is not a std::exception", objects};
  }
}

/// Runs `body` on behalf of a C caller.
template <class Body>
genielab_status guard(genielab_error* error, Body&& body) noexcept {
  try {
    body();
    return GENIELAB_OK;
  } catch (...) {
    const Error caught = current_error();
    *error = caught.details();
    return caught.status();
  }
}

/// Makes a C call whose last argument is the error, and throws if it fails.
template <class Function, class... Arguments>
void call(Function function, Arguments... arguments) {
  genielab_error error;  // Zeroing all of it would cost more than a cheap distance.
  error.object_count = 0;
  error.message[0] = '\0';
  const genielab_status status = function(arguments..., &error);
  if (status != GENIELAB_OK) [[unlikely]] {
    throw Error(status, error);
  }
}

}  // namespace detail
}  // namespace genielab
