#include "objects/machine.hpp"

#include <doctest/doctest.h>
#include <sched.h>

#include <algorithm>
#include <thread>

#include "io/reading.hpp"

namespace genielab::objects {
namespace {

/// A machine's files, invented.
GroupLimits limits_in(std::initializer_list<std::pair<const char*, const char*>> files) {
  const io::Scratch root;
  for (const auto& [path, content] : files) {
    std::filesystem::create_directories((root / path).parent_path());
    root.with(path, content);
  }
  return control_group_limits(root / "");
}

constexpr const char* unified_mount =
    "30 23 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw\n";

TEST_CASE("in version 2 the tightest limits on the way up from the process's group hold") {
  const GroupLimits limits = limits_in({{"proc/self/cgroup", "0::/slurm/job_7/step_0\n"},
                                        {"proc/self/mountinfo", unified_mount},
                                        {"sys/fs/cgroup/slurm/memory.max", "9000\n"},
                                        {"sys/fs/cgroup/slurm/cpu.max", "250000 100000\n"},
                                        {"sys/fs/cgroup/slurm/job_7/memory.max", "4000\n"},
                                        {"sys/fs/cgroup/slurm/job_7/cpu.max", "max 100000\n"},
                                        {"sys/fs/cgroup/slurm/job_7/step_0/memory.max", "max\n"},
                                        {"sys/fs/cgroup/slurm/job_8/memory.max", "10\n"}});
  CHECK_EQ(limits.bytes.value_or(0), 4000);
  CHECK_EQ(limits.processors.value_or(0), 2.5);
}

TEST_CASE("in version 1 each controller has its own mount and group") {
  const GroupLimits limits =
      limits_in({{"proc/self/cgroup", "5:cpuset:/other\n4:cpu,cpuacct:/a\n3:memory:/b/c\n0::/\n"},
                 {"proc/self/mountinfo",
                  "1 0 0:1 / /sys/fs/cgroup/cpuset rw - cgroup cgroup rw,cpuset\n"
                  "2 0 0:2 / /sys/fs/cgroup/cpu,cpuacct rw - cgroup cgroup rw,cpu,cpuacct\n"
                  "3 0 0:3 / /sys/fs/cgroup/memory rw - cgroup cgroup rw,memory\n"},
                 {"sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "-1\n"},
                 {"sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n"},
                 {"sys/fs/cgroup/cpu,cpuacct/a/cpu.cfs_quota_us", "50000\n"},
                 {"sys/fs/cgroup/cpu,cpuacct/a/cpu.cfs_period_us", "100000\n"},
                 {"sys/fs/cgroup/memory/b/memory.limit_in_bytes", "7000\n"},
                 {"sys/fs/cgroup/memory/b/c/memory.limit_in_bytes", "9223372036854771712\n"}});
  CHECK_EQ(limits.bytes.value_or(0), 7000);
  CHECK_EQ(limits.processors.value_or(0), 0.5);
}

TEST_CASE("a container's mount may start at the process's own group") {
  const GroupLimits limits =
      limits_in({{"proc/self/cgroup", "3:memory:/docker/abc\n"},
                 {"proc/self/mountinfo",
                  "3 0 0:3 /docker/abc /sys/fs/cgroup/memory ro - cgroup none memory\n"},
                 {"sys/fs/cgroup/memory/memory.limit_in_bytes", "512\n"}});
  CHECK_EQ(limits.bytes.value_or(0), 512);
  CHECK_FALSE(limits.processors.has_value());
}

TEST_CASE("a machine without control groups has no limits") {
  CHECK_FALSE(limits_in({}).bytes.has_value());
}

TEST_CASE("a quota limits the processors, and is rounded up") {
  CHECK_EQ(usable_processors({.processors = 0.5}), 1);
  CHECK_EQ(usable_processors({.processors = 1.5}), std::min(2U, usable_processors({})));
}

TEST_CASE("processes on one machine share its memory and its quota, but each has its own mask") {
  const GroupLimits limits{.bytes = 4000, .processors = 4};
  const unsigned in_mask = usable_processors({});
  share_machine(4);
  CHECK_EQ(usable_memory(limits), 1000);
  CHECK_EQ(usable_processors(limits), 1);
  CHECK_EQ(usable_processors({}), in_mask);
  share_machine(1);
}

TEST_CASE("the affinity mask limits the processors") {
  unsigned seen = 0;
  std::thread([&] {
    cpu_set_t one;
    CPU_ZERO(&one);
    CPU_SET(sched_getcpu(), &one);
    sched_setaffinity(0, sizeof one, &one);
    seen = usable_processors();
  }).join();
  CHECK_EQ(seen, 1);
}

}  // namespace
}  // namespace genielab::objects
