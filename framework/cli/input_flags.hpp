// The flags that say what the objects are and how to compare them.
#pragma once

#include <filesystem>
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

  /// Throws InputError.
  void check() const;

  /// By the metric. Throws InputError if that is not valid.
  objects::Kinds accepted_kinds(const host::Registry& registry) const;

  /// Does not standardize.
  objects::Dataset read(const std::filesystem::path& file, objects::Kinds accepted) const;

  cluster::Problem problem(const host::Registry& registry, const objects::Objects& objects) const;
};

/// Says what was read, and any warnings.
void tell_of(const objects::Dataset& dataset);

}  // namespace genielab::cli
