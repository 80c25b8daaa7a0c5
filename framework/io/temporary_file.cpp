#include "io/temporary_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <chrono>
#include <climits>
#include <csignal>
#include <cstddef>
#include <cstdio>
#include <filesystem>
#include <string>
#include <utility>

#include "io/output_file.hpp"

namespace genielab::io {
namespace {

/// A signal handler may neither lock nor follow a pointer that another thread frees, so the paths
/// live in static slots. A slot is `claimed` while its path is being written.
struct Slot {
  enum State { vacant, claimed, armed };
  std::atomic<State> state;
  std::array<char, PATH_MAX> path;
};

std::array<Slot, 256> slots;
std::atomic<bool> stopping;

/// slots.size() if all are taken; a signal then leaves this one file behind.
std::size_t arm_slot(const std::string& path) {
  for (std::size_t index = 0; index < slots.size() && path.size() < PATH_MAX; ++index) {
    Slot& slot = slots[index];
    Slot::State expected = Slot::vacant;
    if (slot.state.compare_exchange_strong(expected, Slot::claimed)) {
      std::copy_n(path.c_str(), path.size() + 1, slot.path.data());
      slot.state = Slot::armed;
      return index;
    }
  }
  return slots.size();
}

void remove_files_and_die(int signal_number) {
  stopping = true;
  for (const Slot& slot : slots) {
    if (slot.state == Slot::armed) {
      unlink(slot.path.data());
    }
  }
  // Dying of the signal itself lets a calling shell script stop too.
  std::signal(signal_number, SIG_DFL);
  std::raise(signal_number);
}

/// The clock tells apart equal process ids on machines that share a folder.
std::string unique_name() {
  static std::atomic<unsigned> counter;
  const auto now = std::chrono::steady_clock::now().time_since_epoch().count();
  return fmt::format(".genielab-{}-{}-{:x}.tmp", getpid(), counter++, now);
}

}  // namespace

TemporaryFile::TemporaryFile(std::filesystem::path target)
    : target_(std::move(target)),
      path_(target_.parent_path() / unique_name()),
      slot_(arm_slot(path_)) {}

TemporaryFile::~TemporaryFile() {
  if (exists_) {
    unlink(path_.c_str());
  }
  if (slot_ < slots.size()) {
    slots[slot_].state = Slot::vacant;
  }
}

int TemporaryFile::create() {
  while (stopping) {
    pause();  // another thread has cleaned up and is ending the process
  }
  const int descriptor = open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  exists_ = descriptor >= 0;
  struct stat old {};
  if (exists_ && stat(target_.c_str(), &old) == 0) {
    fchmod(descriptor, old.st_mode & 0777);
  }
  return descriptor;
}

bool TemporaryFile::replace_target() {
  exists_ = std::rename(path_.c_str(), target_.c_str()) != 0;
  return !exists_;
}

void remove_temporary_files_on_signals() {
  for (const int signal_number : {SIGINT, SIGTERM, SIGHUP, SIGPIPE}) {
    // What the caller ignores, as nohup does, stays ignored.
    if (std::signal(signal_number, SIG_IGN) != SIG_IGN) {
      std::signal(signal_number, remove_files_and_die);
    }
  }
  std::signal(SIGXFSZ, SIG_IGN);
}

}  // namespace genielab::io
