#include "host/lent_space.hpp"

#include <cstddef>
#include <memory>

#include "host/needs.hpp"

namespace genielab::host {
namespace {

/// A method, or a strategy built for ABI 1.0, may use coordinates without needing them.
bool may_read_table(const Plugin& plugin, const genielab_space& space) {
  const std::size_t size = *static_cast<const std::size_t*>(plugin.descriptor.calls);
  return plugin.kind == PluginKind::method ||
         (plugin.kind == PluginKind::strategy && size <= offsetof(genielab_strategy, search)) ||
         (needs_of(plugin) & GENIELAB_NEEDS_EUCLIDEAN_COORDINATES) != 0 ||
         ((needs_of(plugin) & GENIELAB_NEEDS_COORDINATES) != 0 &&
          !reads_tight_coordinates(plugin, space));
}

}  // namespace

const genielab_coordinates* deferred_coordinates(const genielab_space& space) {
  const genielab_coordinates* coordinates = coordinates_of(space);
  return coordinates != nullptr && (coordinates->flags & GENIELAB_OWN_COORDINATES) != 0
             ? coordinates
             : nullptr;
}

bool reads_tight_coordinates(const Plugin& plugin, const genielab_space& space) {
  return plugin.kind == PluginKind::strategy &&
         has_flag(plugin, GENIELAB_TAKES_TIGHT_COORDINATES) &&
         tight_coordinates_of(space) != nullptr;
}

LentSpace::LentSpace(const Plugin& plugin, const genielab_space& space, const Job& job)
    : table_(space_for(plugin, space)) {
  const genielab_coordinates* deferred = deferred_coordinates(table_);
  if (deferred == nullptr || !may_read_table(plugin, table_)) {
    return;
  }
  const std::size_t dimension = deferred->dimension;
  coordinates_ = std::make_unique_for_overwrite<double[]>(table_.count * dimension);
  job.for_ranges(table_.count, 256, [&](std::size_t begin, std::size_t end) {
    for (Rank rank = begin; rank < end; ++rank) {
      locate(*deferred, rank, &coordinates_[rank * dimension]);
    }
  });
  table_.norm = deferred->norm;
  table_.coordinates = coordinates_.get();
}

}  // namespace genielab::host
