#include "experiment/store/folder_lock.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

#include "objects/errors.hpp"

namespace genielab::experiment {

// NFS locks only a file that is open for writing, so the folder itself will not do.
FolderLock::FolderLock(const std::filesystem::path& folder, const Warn& warn)
    : descriptor_(open((folder / ".lock").c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666)) {
  if (descriptor_ < 0) {
    throw Failure(
        fmt::format("cannot write {}: {}", (folder / ".lock").string(), std::strerror(errno)));
  }
  while (flock(descriptor_, LOCK_EX) != 0) {
    if (errno != EINTR) {
      warn(fmt::format(
          "warning: cannot lock {}: {}; each file is still written whole, but if two runs end at "
          "once, write the report again",
          folder.string(), std::strerror(errno)));
      return;
    }
  }
}

FolderLock::~FolderLock() { close(descriptor_); }

}  // namespace genielab::experiment
