// The flags of `genielab cluster`, as they were typed.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "cli/environment.hpp"
#include "io/read_options.hpp"
#include "report/destinations.hpp"

namespace genielab::cli {

struct ClusterFlags {
  std::string file;
  std::optional<std::string> clusters;
  std::optional<double> height;

  std::optional<std::string> metric;
  std::string method = "genie";
  std::optional<double> threshold;
  std::optional<std::string> inequity;
  std::optional<std::string> strategy;
  std::optional<std::int64_t> seed;

  io::ReadOptions reading;
  bool standardize = false;
  std::optional<std::string> truth;
  std::optional<std::string> noise;

  report::Destinations destinations;
  EnvironmentFlags environment;
  bool mpi = false;

  /// They point into this object.
  std::vector<Option> options();

  /// Throws InputError for flags that contradict each other, whatever the method and the file.
  void check() const;
};

}  // namespace genielab::cli
