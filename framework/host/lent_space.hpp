// Coordinates that a space gives one object at a time, and the table of them that some plugins
// read.
#pragma once

#include <genielab/plugin/filter.hpp>
#include <memory>

#include "host/job.hpp"
#include "host/plugin.hpp"

namespace genielab::host {

/// Null unless the space declared a norm, and left the table of its coordinates to the host.
const genielab_coordinates* deferred_coordinates(const genielab_space& space);

bool reads_tight_coordinates(const Plugin& plugin, const genielab_space& space);

/// space_for, with the table of coordinates if the metric left that out and the plugin may read it.
class LentSpace {
 public:
  LentSpace(const Plugin& plugin, const genielab_space& space, const Job& job);

  const genielab_space* table() const { return &table_; }

 private:
  genielab_space table_;
  std::unique_ptr<double[]> coordinates_;
};

}  // namespace genielab::host
