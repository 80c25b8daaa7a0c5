// The finished cells of a results folder: one file each, named by its key. A file appears whole or
// not at all, so any number of processes may share a folder.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "experiment/store/cell.hpp"

namespace genielab::experiment {

class Store {
 public:
  /// Touches nothing.
  explicit Store(std::filesystem::path folder) : folder_(std::move(folder)) {}

  const std::filesystem::path& folder() const { return folder_; }
  std::filesystem::path file_of(const std::string& key) const;

  /// Nothing if the file is missing, damaged or of a later format.
  std::optional<CellResult> load(const std::string& key) const;

  /// Throws Failure.
  void save(const std::string& key, const CellResult& result) const;

 private:
  std::filesystem::path folder_;
};

/// Nothing if the file cannot be read.
std::optional<std::string> read_bytes(const std::filesystem::path& file);

}  // namespace genielab::experiment
