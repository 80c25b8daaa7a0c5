// Calls of inequity indices. A value outside [0, 1] is a Failure.
#pragma once

#include <genielab/plugin.h>

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "host/plugin.hpp"

namespace genielab::host {

/// The index of some cluster sizes, in any order. 0 for fewer than two clusters.
double inequity_of(const Configured& index, std::span<const std::uint64_t> sizes);

/// Follows an index through a run of merges, incrementally if the plugin can.
class InequityTracker {
 public:
  /// Starts with `count` clusters of size 1. `label` names the work if the plugin crashes.
  InequityTracker(Configured index, std::uint64_t count, std::string label = {});
  ~InequityTracker();
  InequityTracker(const InequityTracker&) = delete;
  InequityTracker& operator=(const InequityTracker&) = delete;

  /// Joins clusters of sizes a and b and returns the new index: 0 once one cluster is left.
  double merge(std::uint64_t a, std::uint64_t b);

 private:
  void change_count(std::uint64_t size, std::int64_t change);

  Configured index_;
  std::string label_;
  std::uint64_t clusters_;
  genielab_incremental_inequity incremental_{};
  void* state_ = nullptr;
  std::vector<std::uint64_t> sizes_;
  std::vector<std::uint64_t> counts_;
};

}  // namespace genielab::host
