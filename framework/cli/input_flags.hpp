// The flags that say what the objects are and how to compare them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "cluster/fitted.hpp"
#include "io/read_options.hpp"
#include "objects/dataset.hpp"

namespace genielab::cli {

struct InputFlags {
  std::optional<std::string> metric;
  std::optional<std::int64_t> seed;
  bool standardize = false;
  io::ReadOptions reading;

  /// They point into this object.
  void add_options(std::vector<Option>& options);
  /// Only those that bear on how a file is read.
  void add_reading_options(std::vector<Option>& options);

  /// Throws InputError.
  void check() const;

  /// With what the metric asks of a file. Throws InputError if that is not valid.
  io::ReadOptions read_options(const host::Registry& registry) const;

  cluster::Problem problem(const host::Registry& registry, const objects::Dataset& dataset) const;
};

/// Says what was read, and any warnings.
void tell_of(const objects::Dataset& dataset);

}  // namespace genielab::cli
