#include "objects/machine.hpp"

#include <dlfcn.h>
#include <link.h>
#include <sched.h>
#include <sys/auxv.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <csignal>
#include <cstring>
#include <fstream>
#include <sstream>
#include <thread>
#include <vector>

namespace genielab::objects {
namespace {

namespace fs = std::filesystem;

bool lists(const std::string& comma_separated, const std::string& word) {
  return ("," + comma_separated + ",").find("," + word + ",") != std::string::npos;
}

/// The process's group under a controller of version 1, or under version 2 for "".
std::optional<fs::path> own_group(const fs::path& root, const std::string& controller) {
  std::ifstream groups(root / "proc/self/cgroup");
  std::string number;
  std::string controllers;
  std::string path;
  while (std::getline(groups, number, ':') && std::getline(groups, controllers, ':') &&
         std::getline(groups, path)) {
    if (lists(controllers, controller)) {
      return path;
    }
  }
  return std::nullopt;
}

/// The folders of that group and those above it, as far as they are mounted. In a container the
/// mount may start at the group itself.
std::vector<fs::path> group_folders(const fs::path& root, const std::string& controller) {
  std::vector<fs::path> folders;
  const std::optional<fs::path> group = own_group(root, controller);
  std::ifstream mounts(root / "proc/self/mountinfo");
  for (std::string line; group && std::getline(mounts, line);) {
    std::string skipped;
    std::string top;
    std::string mount_point;
    std::string type;
    std::string options;
    std::istringstream(line) >> skipped >> skipped >> skipped >> top >> mount_point;
    std::istringstream(line.substr(line.find(" - ") + 1)) >> skipped >> type >> skipped >> options;
    if (controller.empty() ? type != "cgroup2" : type != "cgroup" || !lists(options, controller)) {
      continue;
    }
    folders.push_back(root / fs::path(mount_point).relative_path());
    for (const fs::path& step : group->lexically_relative(top)) {
      if (step == "..") {
        break;
      }
      folders.push_back(folders.back() / step);
    }
  }
  return folders;
}

template <class Number>
void tighten(std::optional<Number>& limit, Number value) {
  limit = std::min(limit.value_or(value), value);
}

/// Zeros, if the file ends first.
template <class Record>
Record record_at(std::istream& file, std::uint64_t offset) {
  Record record{};
  file.seekg(static_cast<std::streamoff>(offset));
  return file.read(reinterpret_cast<char*>(&record), sizeof record) ? record : Record{};
}

std::atomic<unsigned> sharing_processes = 1;

}  // namespace

GroupLimits control_group_limits(const fs::path& root) {
  GroupLimits limits;
  std::uint64_t bytes = 0;
  double quota = 0;
  double period = 0;
  // No limit is "max" in version 2, and in version 1 a huge size or a quota of -1.
  for (const fs::path& folder : group_folders(root, "")) {
    if (std::ifstream(folder / "memory.max") >> bytes) {
      tighten(limits.bytes, bytes);
    }
    if (std::ifstream(folder / "cpu.max") >> quota >> period && period > 0) {
      tighten(limits.processors, quota / period);
    }
  }
  for (const fs::path& folder : group_folders(root, "memory")) {
    if (std::ifstream(folder / "memory.limit_in_bytes") >> bytes) {
      tighten(limits.bytes, bytes);
    }
  }
  for (const fs::path& folder : group_folders(root, "cpu")) {
    if (std::ifstream(folder / "cpu.cfs_quota_us") >> quota && quota > 0 &&
        std::ifstream(folder / "cpu.cfs_period_us") >> period && period > 0) {
      tighten(limits.processors, quota / period);
    }
  }
  return limits;
}

const GroupLimits& own_limits() {
  static const GroupLimits limits = control_group_limits("/");
  return limits;
}

void share_machine(unsigned processes) { sharing_processes = processes; }

std::uint64_t usable_memory(const GroupLimits& limits) {
  static const auto installed =
      static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
  const std::uint64_t share =
      std::min(installed, limits.bytes.value_or(installed)) / sharing_processes;
  rlimit address_space{};
  const bool is_known = getrlimit(RLIMIT_AS, &address_space) == 0;
  return is_known ? std::min<std::uint64_t>(share, address_space.rlim_cur) : share;
}

unsigned usable_processors(const GroupLimits& limits) {
  std::vector<cpu_set_t> mask(16);  // One set holds only 1024 processors.
  const std::size_t mask_size = mask.size() * sizeof(cpu_set_t);
  const double allowed = sched_getaffinity(0, mask_size, mask.data()) == 0
                             ? CPU_COUNT_S(mask_size, mask.data())
                             : std::thread::hardware_concurrency();
  const double quota =
      limits.processors ? std::ceil(*limits.processors / sharing_processes) : allowed;
  return static_cast<unsigned>(std::max(1.0, std::min(allowed, quota)));
}

std::string processor_model() {
  std::ifstream info("/proc/cpuinfo");
  for (std::string line; std::getline(info, line);) {
    if (const std::size_t colon = line.find(": ");
        line.starts_with("model name") && colon != std::string::npos) {
      return line.substr(colon + 2);
    }
  }
  return "unknown";
}

fs::path own_file() {
  static const fs::path file = [] {
    Dl_info own{};
    Dl_info program{};
    dladdr(reinterpret_cast<void*>(&own_limits), &own);
    dladdr(reinterpret_cast<void*>(getauxval(AT_ENTRY)), &program);
    // The loader knows a program only by the name that it was called by.
    return own.dli_fbase == program.dli_fbase ? fs::read_symlink("/proc/self/exe")
                                              : fs::weakly_canonical(own.dli_fname);
  }();
  return file;
}

LibraryFile examine_library(std::istream& file) {
  const auto header = record_at<ElfW(Ehdr)>(file, 0);
  if (std::memcmp(header.e_ident, ELFMAG, SELFMAG) != 0) {
    return LibraryFile::foreign;
  }
  const auto due = header.e_shoff + std::uintmax_t{header.e_shnum} * header.e_shentsize;
  const auto length = static_cast<std::uintmax_t>(file.seekg(0, std::ios::end).tellg());
  return header.e_ehsize == sizeof header && length < due ? LibraryFile::cut_short
                                                          : LibraryFile::whole;
}

std::set<std::string> imported_names(const fs::path& library) {
  std::ifstream file(library, std::ios::binary);
  const auto header = record_at<ElfW(Ehdr)>(file, 0);
  const auto section = [&](std::size_t index) {
    return record_at<ElfW(Shdr)>(file, header.e_shoff + index * header.e_shentsize);
  };
  std::set<std::string> names;
  for (std::size_t index = 0; index < header.e_shnum; ++index) {
    const auto table = section(index);
    for (std::size_t offset = 0; table.sh_type == SHT_DYNSYM && offset < table.sh_size && file;
         offset += sizeof(ElfW(Sym))) {
      const auto symbol = record_at<ElfW(Sym)>(file, table.sh_offset + offset);
      const auto place =
          static_cast<std::streamoff>(section(table.sh_link).sh_offset + symbol.st_name);
      if (std::string name;
          symbol.st_shndx == SHN_UNDEF && std::getline(file.seekg(place), name, '\0')) {
        names.insert(name);
      }
    }
  }
  return names;
}

void die_with_parent() { prctl(PR_SET_PDEATHSIG, SIGKILL); }

void prefer_huge_pages(void* start, std::size_t bytes) {
  constexpr std::uintptr_t huge_page = 2 << 20;
  const auto first = (reinterpret_cast<std::uintptr_t>(start) + huge_page - 1) & ~(huge_page - 1);
  const auto last = (reinterpret_cast<std::uintptr_t>(start) + bytes) & ~(huge_page - 1);
  if (bytes >= 2 * huge_page) {
    madvise(reinterpret_cast<void*>(first), last - first, MADV_HUGEPAGE);
  }
}

}  // namespace genielab::objects
