#include "io/output_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstddef>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include "io/read.hpp"
#include "io/temporary_file.hpp"
#include "io/text.hpp"
#include "objects/errors.hpp"

namespace genielab::io {
namespace {

/// Where an output path leads.
struct Destination {
  /// With links followed, so that renaming replaces the file and not a link to it.
  std::filesystem::path path;
  /// For "-", /dev/stdout, /dev/fd/3 and the like. Opening those anew would lose the position in a
  /// file that the shell opened.
  std::optional<int> descriptor;
  /// Nothing if there is no such file yet.
  std::optional<struct stat> status;

  bool is_replaced() const { return !descriptor && (!status || S_ISREG(status->st_mode)); }
};

std::optional<int> descriptor_named(const std::filesystem::path& path) {
  if (path == "-") {
    return STDOUT_FILENO;
  }
  if (path.parent_path() == "/dev/fd" || path.parent_path() == "/proc/self/fd") {
    return parse_count(path.filename().string());
  }
  return std::nullopt;
}

std::optional<struct stat> status_of(const std::filesystem::path& path,
                                     std::optional<int> descriptor) {
  struct stat status {};
  const int failed = descriptor ? fstat(*descriptor, &status) : stat(path.c_str(), &status);
  return failed != 0 ? std::nullopt : std::optional(status);
}

Destination follow(std::filesystem::path path) {
  constexpr int most_links = 40;
  for (int links = 0; links < most_links && !descriptor_named(path); ++links) {
    std::error_code not_a_link;
    const std::filesystem::path next = std::filesystem::read_symlink(path, not_a_link);
    if (not_a_link) {
      break;
    }
    path = path.parent_path() / next;
  }
  const std::optional<int> descriptor = descriptor_named(path);
  return {path, descriptor, status_of(path, descriptor)};
}

bool is_same_file(const std::optional<struct stat>& a, const std::optional<struct stat>& b) {
  return a && b && S_ISREG(a->st_mode) && a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/// Whether writing one would lose what was written to the other.
bool collide(const Destination& a, const Destination& b) {
  if (a.status || b.status) {
    return is_same_file(a.status, b.status) && (a.is_replaced() || b.is_replaced());
  }
  const auto whole = [](const std::filesystem::path& path) {
    return std::filesystem::weakly_canonical(std::filesystem::absolute(path));
  };
  return whole(a.path) == whole(b.path);
}

/// An errno, or 0 if writing should work.
int obstacle_to_writing(const Destination& destination) {
  if (destination.descriptor) {
    const int flags = fcntl(*destination.descriptor, F_GETFL);
    return flags < 0 || (flags & O_ACCMODE) == O_RDONLY ? EBADF : 0;
  }
  if (destination.status && S_ISDIR(destination.status->st_mode)) {
    return EISDIR;
  }
  if (destination.path.empty()) {
    return ENOENT;
  }
  if (access(destination.path.c_str(), W_OK) != 0 && errno != ENOENT) {
    return errno;
  }
  if (destination.is_replaced()) {
    TemporaryFile trial(destination.path);
    const int descriptor = trial.create();
    if (descriptor < 0) {
      return errno;
    }
    close(descriptor);
  }
  return 0;
}

std::string cannot_write(const std::filesystem::path& path, int error) {
  const bool no_room = error == ENOSPC || error == EDQUOT || error == EFBIG;
  const char* remedy = no_room           ? "make room, or choose another path"
                       : error == ENOENT ? "create its folder, or choose another path"
                                         : "choose another path";
  return fmt::format("{}: cannot be written: {}; {}",
                     path == "-" ? "standard output" : path.string(), std::strerror(error), remedy);
}

}  // namespace

void check_outputs(std::span<const std::filesystem::path> outputs,
                   std::span<const std::filesystem::path> inputs) {
  std::vector<Destination> earlier;
  for (const std::filesystem::path& output : outputs) {
    const Destination destination = follow(output);
    for (const std::filesystem::path& input : inputs) {
      const auto descriptor = input == "-" ? std::optional(STDIN_FILENO) : std::nullopt;
      if (is_same_file(destination.status, status_of(input, descriptor))) {
        throw InputError(
            fmt::format("{}: writing it would destroy an input ({}); choose another path",
                        output.string(), display_name(input)));
      }
    }
    if (const int error = obstacle_to_writing(destination)) {
      throw InputError(cannot_write(output, error));
    }
    for (const Destination& other : earlier) {
      if (collide(destination, other)) {
        throw InputError(
            fmt::format("{}: two outputs go to this file; give each its own", output.string()));
      }
    }
    earlier.push_back(destination);
  }
}

OutputFile::OutputFile(std::filesystem::path path, Durability durability)
    : path_(std::move(path)), durability_(durability) {
  const Destination destination = follow(path_);
  if (destination.descriptor) {
    std::fflush(stdout);
    descriptor_ = dup(*destination.descriptor);
  } else if (destination.is_replaced()) {
    temporary_ = std::make_unique<TemporaryFile>(destination.path);
    descriptor_ = temporary_->create();
  } else {
    descriptor_ = open(path_.c_str(), O_WRONLY | O_CLOEXEC);
  }
  if (descriptor_ < 0) {
    throw Failure(cannot_write(path_, errno));
  }
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) {
    close(descriptor_);
  }
}

void OutputFile::write(std::string_view bytes) {
  constexpr std::size_t buffer_size = std::size_t{128} << 10;
  if (buffer_.size() + bytes.size() > buffer_size) {
    write_through(buffer_);
    buffer_.clear();
  }
  if (bytes.size() > buffer_size) {
    write_through(bytes);
  } else {
    buffer_ += bytes;
  }
}

void OutputFile::commit() {
  write_through(buffer_);
  buffer_.clear();
  const bool must_sync = temporary_ && durability_ == Durability::synced;
  const bool done = (!must_sync || fdatasync(descriptor_) == 0 || errno == EINVAL) &&
                    close(std::exchange(descriptor_, -1)) == 0 &&
                    (!temporary_ || temporary_->replace_target());
  if (!done) {
    throw Failure(cannot_write(path_, errno));
  }
}

void OutputFile::write_through(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(written);
    } else if (errno != EINTR) {
      throw Failure(cannot_write(path_, errno));
    }
  }
}

void write_file(const std::filesystem::path& path, std::string_view bytes, Durability durability) {
  OutputFile file(path, durability);
  file.write(bytes);
  file.commit();
}

}  // namespace genielab::io
