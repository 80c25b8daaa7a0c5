// A file that is removed unless it is renamed, even if a signal ends the process.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>

namespace genielab::io {

class TemporaryFile {
 public:
  /// Chooses a hidden name beside `target`.
  explicit TemporaryFile(std::filesystem::path target);
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;
  ~TemporaryFile();

  /// A descriptor for the caller to close, or -1 with errno set. The file gets the permissions of
  /// the target, if that exists.
  int create();

  /// False, with errno set, if it fails.
  bool replace_target();

 private:
  std::filesystem::path target_;
  std::string path_;
  std::size_t slot_;
  bool exists_ = false;
};

}  // namespace genielab::io
