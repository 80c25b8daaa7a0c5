#pragma once

#include <filesystem>

namespace genielab::experiment {

/// While it lives, no other process that takes this lock writes the folder's manifest and tables,
/// so that they are all from one run.
class FolderLock {
 public:
  explicit FolderLock(const std::filesystem::path& folder);
  ~FolderLock();
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;

 private:
  int descriptor_;
};

}  // namespace genielab::experiment
