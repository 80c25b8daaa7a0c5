// One entry of "methods".
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "cluster/clusterer.hpp"
#include "experiment/json/node.hpp"

namespace genielab::experiment {

struct MethodSettings {
  /// The resolved entry, for its places.
  Node entry;
  cluster::Method method;
  /// Overrides the data set's.
  std::optional<std::size_t> clusters;
  /// Of a timed cell. Nothing for those of the run.
  std::optional<unsigned> threads;

  /// The method as a config would write it, with every default spelled out.
  Node recipe() const;
  /// The plugins that it calls by name.
  std::vector<const host::Plugin*> plugins() const;
  /// For people.
  std::string description() const;
};

/// From a resolved entry. Throws InputError.
MethodSettings read_method_settings(const Node& entry, const host::Registry& registry);

}  // namespace genielab::experiment
