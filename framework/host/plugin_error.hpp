// From a plugin's status and message to the framework's exceptions, and back.
#pragma once

#include <cstdint>
#include <genielab/plugin/error.hpp>
#include <span>

#include "host/plugin.hpp"
#include "objects/objects.hpp"

namespace genielab::host {

/// Throws what the status stands for, naming the plugin.
[[noreturn]] void throw_plugin_error(const Plugin& plugin, const Error& error);

/// The same, with the ids of the objects at fault. Rank r is row rows[r].
[[noreturn]] void throw_plugin_error(const Plugin& plugin, const Error& error,
                                     const objects::Objects& objects,
                                     std::span<const std::uint32_t> rows);

/// The exception in flight as a plugin should hear of it.
Error current_error_for_plugin() noexcept;

}  // namespace genielab::host
