#pragma once

#include <memory>

// Programs include this file, and plugin.h would turn off one of their warnings.
struct genielab_plugin;

namespace genielab {

/// A plugin in the program itself. With plugin.hpp, genielab::in_memory(MyMetric{}) makes one.
struct InMemoryPlugin {
  const genielab_plugin* descriptor = nullptr;
  /// The plugin gets it as genielab_arguments.context.
  std::shared_ptr<const void> context;
};

}  // namespace genielab
