// Recomputing a results folder from its manifest.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "experiment/plan/resources.hpp"

namespace genielab::experiment {

struct Verification {
  std::size_t cells = 0;
  std::size_t differing_cells = 0;
  /// Those that failed both then and now, and so have nothing to compare.
  std::size_t failed_cells = 0;
  /// Those with the same result, for which other code took another number of evaluations.
  std::size_t cells_of_other_work = 0;
  /// One line for each cell, data file or stored file that is not as it should be.
  std::vector<std::string> differences;
  /// One line for each piece of code that is not the recorded one, which alone is no fault.
  std::vector<std::string> other_code;
  /// The metrics and scores of the sweep whose last bit the C library decides.
  std::vector<std::string> resting_on_c_library;
};

/// Writes nothing, and takes nothing from the stored cells. Throws InputError.
Verification verify(const std::filesystem::path& folder, const Resources& resources,
                    const std::function<void(double fraction)>& progress,
                    const std::function<void(double fraction)>& pair_progress);

}  // namespace genielab::experiment
