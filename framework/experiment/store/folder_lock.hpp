#pragma once

#include <filesystem>
#include <functional>
#include <string_view>

namespace genielab::experiment {

/// While it lives, no other process that takes this lock writes the folder's manifest and tables,
/// so that they are all from one run.
class FolderLock {
 public:
  using Warn = std::function<void(std::string_view)>;

  /// Warns if the file system has no locks. Throws Failure if the folder cannot be written.
  FolderLock(const std::filesystem::path& folder, const Warn& warn);
  ~FolderLock();
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;

 private:
  int descriptor_;
};

}  // namespace genielab::experiment
