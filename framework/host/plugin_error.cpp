#include "host/plugin_error.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <new>
#include <vector>

#include "objects/errors.hpp"

namespace genielab::host {

void throw_plugin_error(const Plugin& plugin, const Error& error) {
  throw_plugin_error(plugin, error, {}, {});
}

void throw_plugin_error(const Plugin& plugin, const Error& error, const objects::Objects& objects,
                        std::span<const std::uint32_t> rows) {
  if (const std::exception_ptr own = plugin.take_exception ? plugin.take_exception() : nullptr) {
    std::rethrow_exception(own);
  }
  std::vector<std::string> ids;
  const genielab_error& details = error.details();
  for (const Rank rank : std::span(details.objects, std::min(details.object_count, 2U))) {
    if (rank < rows.size()) {
      ids.push_back(objects.id(rows[rank]));
    }
  }
  std::string message = plugin.title();
  if (ids.size() == 1) {
    message += fmt::format(" on object \"{}\"", ids[0]);
  } else if (ids.size() == 2) {
    message += fmt::format(" on objects \"{}\" and \"{}\"", ids[0], ids[1]);
  }
  message += fmt::format(": {}", *error.what() != '\0' ? error.what() : "failed without a message");

  switch (error.status()) {
    case GENIELAB_BAD_INPUT:
      throw InputError(message);
    case GENIELAB_NOT_APPLICABLE:
      throw NotApplicable(message);
    case GENIELAB_CANCELLED:
      throw Cancelled();
    case GENIELAB_OUT_OF_MEMORY:
      throw std::bad_alloc();
    default:
      throw Failure(message);
  }
}

Error current_error_for_plugin() noexcept {
  try {
    throw;
  } catch (const NotApplicable& error) {
    return not_applicable(error.what());
  } catch (const InputError& error) {
    return bad_input(error.what());
  } catch (const Cancelled& error) {
    return {GENIELAB_CANCELLED, error.what()};
  } catch (...) {
    return detail::current_error();
  }
}

}  // namespace genielab::host
