// What strategies and methods ask of a space.
#pragma once

#include <string_view>

#include "host/space.hpp"

namespace genielab::host {

/// The `needs` of a strategy, method or tree method.
std::uint32_t needs_of(const Plugin& plugin);

/// `flag` is a bit of the `flags` of a strategy or tree method.
bool has_flag(const Plugin& plugin, std::uint32_t flag);

/// Whether a strategy's tree need not be the minimum.
bool approximates(const Plugin& strategy);

/// The space as a plugin may see it. Under mutual reachability the coordinates no longer give the
/// distances, so only a strategy that takes the core distances gets them.
genielab_space space_for(const Plugin& plugin, const genielab_space& space);

bool fits(const Plugin& plugin, const genielab_space& space);

/// Throws NotApplicable unless the plugin fits `view`, which is of `space` or wraps it.
void require_fit(const Plugin& plugin, const Space& space, const genielab_space& view,
                 std::string_view remedy);

}  // namespace genielab::host
