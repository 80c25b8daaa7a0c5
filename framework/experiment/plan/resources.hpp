// What the caller lends to a sweep.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string_view>

#include "host/installation.hpp"
#include "host/job.hpp"
#include "host/registry.hpp"

namespace genielab::experiment {

struct Resources {
  const host::Registry& registry;
  const host::ThreadPool& pool;
  /// From --data-dir or GENIELAB_DATA.
  std::optional<std::filesystem::path> data_folder;
  /// Tells the user one line, from any thread.
  std::function<void(std::string_view line)> log;
  std::uint64_t memory_budget = host::default_memory_budget();
  /// Its digest stands for the engine in the key of every cell.
  std::filesystem::path program = host::program_path();
};

}  // namespace genielab::experiment
