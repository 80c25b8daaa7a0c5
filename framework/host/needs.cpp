#include "host/needs.hpp"

#include <fmt/format.h>

#include "host/lent_space.hpp"
#include "objects/errors.hpp"

namespace genielab::host {
namespace {

/// What the plugin needs and the space lacks; empty if nothing.
std::string_view unmet_need(const Plugin& plugin, const genielab_space& table) {
  const genielab::Space space(table);
  const std::uint32_t needs = needs_of(plugin);
  const genielab_coordinates* deferred = deferred_coordinates(table);
  const auto norm = static_cast<Norm>(deferred != nullptr ? deferred->norm : table.norm);
  if ((needs & GENIELAB_NEEDS_TRIANGLE_INEQUALITY) != 0 && !space.triangle_inequality()) {
    return "the triangle inequality";
  }
  if ((needs & GENIELAB_NEEDS_COORDINATES) != 0 && norm == Norm::none &&
      !reads_tight_coordinates(plugin, table)) {
    return "coordinates";
  }
  if ((needs & GENIELAB_NEEDS_EUCLIDEAN_COORDINATES) != 0 && norm != Norm::euclidean) {
    return "Euclidean coordinates";
  }
  constexpr std::uint32_t known = GENIELAB_NEEDS_TRIANGLE_INEQUALITY | GENIELAB_NEEDS_COORDINATES |
                                  GENIELAB_NEEDS_EUCLIDEAN_COORDINATES |
                                  GENIELAB_NEEDS_APPROXIMATION;
  return (needs & ~known) != 0 ? "a property from a newer genielab" : "";
}

}  // namespace

std::uint32_t needs_of(const Plugin& plugin) {
  if (plugin.kind == PluginKind::tree_method) {
    return plugin.calls<genielab_tree_method>().needs;
  }
  return plugin.kind == PluginKind::strategy ? plugin.calls<genielab_strategy>().needs
                                             : plugin.calls<genielab_method>().needs;
}

bool has_flag(const Plugin& plugin, std::uint32_t flag) {
  if (plugin.kind == PluginKind::tree_method) {
    return (plugin.calls<genielab_tree_method>().flags & flag) != 0;
  }
  return plugin.kind == PluginKind::strategy &&
         (plugin.calls<genielab_strategy>().flags & flag) != 0;
}

bool approximates(const Plugin& strategy) {
  return (needs_of(strategy) & GENIELAB_NEEDS_APPROXIMATION) != 0;
}

genielab_space space_for(const Plugin& plugin, const genielab_space& space) {
  genielab_space seen = space;
  if (space.core_distances != nullptr && !has_flag(plugin, GENIELAB_TAKES_CORES)) {
    seen.norm = GENIELAB_NORM_NONE;
    seen.coordinates = nullptr;
    seen.core_distances = nullptr;
    seen.extension = [](void* /*state*/, const char* /*name*/,
                        std::uint32_t /*revision*/) -> const void* { return nullptr; };
  }
  return seen;
}

bool fits(const Plugin& plugin, const genielab_space& space) {
  return unmet_need(plugin, space_for(plugin, space)).empty();
}

void require_fit(const Plugin& plugin, const Space& space, const genielab_space& view,
                 std::string_view remedy) {
  if (const std::string_view need = unmet_need(plugin, view); !need.empty()) {
    throw NotApplicable(fmt::format("{} needs {}, which metric \"{}\" does not declare; {}",
                                    plugin.title(), need, space.metric().spec(), remedy));
  }
  if (!fits(plugin, view)) {
    throw NotApplicable(fmt::format("{} needs coordinates, and takes no mutual reachability; {}",
                                    plugin.title(), remedy));
  }
}

}  // namespace genielab::host
