// One share of a sweep, for processes that never talk to each other.
#pragma once

#include <string_view>
#include <vector>

#include "experiment/plan/plan.hpp"

namespace genielab::experiment {

struct Shard {
  std::size_t number = 1;  ///< from 1
  std::size_t count = 1;
};

/// From "I/N". Throws InputError.
Shard parse_shard(std::string_view text);

/// Whole tasks, shared out by cost.
std::vector<Cell> cells_of_shard(const Plan& plan, Shard shard);

}  // namespace genielab::experiment
