// What the machine allows this process. All calls that only Linux has are in machine.cpp.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <iosfwd>
#include <optional>
#include <set>
#include <string>

namespace genielab::objects {

struct GroupLimits {
  std::optional<std::uint64_t> bytes;
  /// The quota of processor time, in processors.
  std::optional<double> processors;
};

/// The tightest limits of the process's control groups and of all above them, in either version.
/// `root` holds proc/self and the groups' mounts.
GroupLimits control_group_limits(const std::filesystem::path& root);

/// Those of this process.
const GroupLimits& own_limits();

/// From now on this process gets one of that many equal parts of the machine's memory, and of what
/// its control groups allow.
void share_machine(unsigned processes);

/// The least of what the machine, the control groups and `ulimit -v` allow, in bytes.
std::uint64_t usable_memory(const GroupLimits& limits = own_limits());

/// The lesser of what the affinity mask and the control groups allow. At least 1.
unsigned usable_processors(const GroupLimits& limits = own_limits());

/// "unknown" if the system does not say.
std::string processor_model();

/// The program or shared library that holds this code.
std::filesystem::path own_file();

enum class LibraryFile { whole, cut_short, foreign };

/// What a file is to the loader, which maps a library without checking its length. A short one
/// would end the process.
LibraryFile examine_library(std::istream& file);

/// The functions and variables that a shared library takes from others.
std::set<std::string> imported_names(const std::filesystem::path& library);

/// Has this process killed when its parent ends.
void die_with_parent();

/// A hint for memory that has not been touched yet. Filling it is otherwise mostly page faults.
void prefer_huge_pages(void* start, std::size_t bytes);

}  // namespace genielab::objects
