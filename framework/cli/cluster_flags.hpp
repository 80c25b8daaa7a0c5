// The flags of `genielab cluster`, as they were typed.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "cli/environment.hpp"
#include "cli/input_flags.hpp"
#include "report/destinations.hpp"

namespace genielab::cli {

struct ClusterFlags {
  std::string file;
  std::optional<std::string> clusters;
  std::optional<double> height;

  std::string method = "genie";
  std::optional<std::string> threshold;
  std::optional<std::string> inequity;
  std::optional<std::string> strategy;
  std::optional<std::int64_t> mutual_reachability;
  bool outliers = false;

  InputFlags input;
  std::optional<std::string> truth;
  std::optional<std::string> noise;

  report::Destinations destinations;
  EnvironmentFlags environment;
  bool mpi = false;

  /// They point into this object.
  std::vector<Option> options();

  /// Throws InputError for flags that contradict each other, whatever the method and the file.
  void check() const;

  /// Throws InputError.
  cluster::Method choose_method(const host::Registry& registry) const;
};

}  // namespace genielab::cli
