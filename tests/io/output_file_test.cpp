#include "io/output_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>
#include <string>
#include <vector>

#include "reading.hpp"

namespace genielab::io {
namespace {

namespace fs = std::filesystem;

std::string content(const fs::path& file) { return read_text(file, 1 << 20); }

std::string objection(const std::vector<fs::path>& outputs,
                      const std::vector<fs::path>& inputs = {}) {
  return result_or_error([&] {
    check_outputs(outputs, inputs);
    return std::string("none");
  });
}

/// The wait status of a child process that does the work.
template <class Work>
int status_of_child(Work work) {
  const pid_t child = fork();
  if (child == 0) {
    std::signal(SIGINT, SIG_DFL);
    remove_temporary_files_on_signals();
    _exit(work());
  }
  int status = 0;
  waitpid(child, &status, 0);
  return status;
}

TEST_CASE("an output appears whole on commit, and not at all without one") {
  const Scratch scratch;
  const fs::path target = scratch.with("out", "old");
  const std::string large(300'000, 'x');
  OutputFile(target).write(large);
  CHECK(content(target) == "old");
  OutputFile file(target, Durability::unsynced);
  file.write("a");
  file.write(large);
  file.write("b");
  CHECK(content(target) == "old");
  file.commit();
  CHECK(content(target) == "a" + large + "b");
  CHECK(scratch.file_count() == 1);
}

TEST_CASE("writing keeps links and permissions") {
  const Scratch scratch;
  fs::permissions(scratch.with("private", "old"), fs::perms::owner_read | fs::perms::owner_write);
  fs::create_symlink("private", scratch / "link");
  write_file(scratch / "link", "new");
  CHECK(fs::is_symlink(scratch / "link"));
  CHECK(content(scratch / "private") == "new");
  CHECK(fs::status(scratch / "private").permissions() ==
        (fs::perms::owner_read | fs::perms::owner_write));
}

TEST_CASE("an output that cannot be written, is an input or is named twice is refused") {
  const Scratch scratch;
  const fs::path input = scratch.with("in", "1");
  fs::create_symlink("in", scratch / "soft");
  fs::create_hard_link(input, scratch / "hard");
  fs::create_symlink("loop", scratch / "loop");
  fs::create_symlink("new", scratch / "dangling");
  for (const char* name : {"in", "./in", "soft", "hard"}) {
    CHECK(has(objection({scratch / name}, {input}), "would destroy an input"));
    CHECK(has(objection({input}, {scratch / name}), "would destroy an input"));
  }
  for (const char* name : {"missing/out", "in/out", "", "loop", "new/"}) {
    CHECK(has(objection({scratch / name}), "cannot be written"));
  }
  CHECK(has(objection({scratch / "new", scratch / "./dangling"}), "two outputs"));
  CHECK(objection({scratch / "new", "/dev/null", "/dev/null", "-", "/dev/stdout"}, {input}) ==
        "none");
  CHECK(scratch.file_count() == 5);
}

TEST_CASE("a descriptor is written at its position and never replaced") {
  const Scratch scratch;
  const int descriptor = open(scratch.with("log", "a").c_str(), O_WRONLY | O_APPEND);
  write_file(fmt::format("/dev/fd/{}", descriptor), "b");
  close(descriptor);
  CHECK(content(scratch / "log") == "ab");

  int ends[2];
  REQUIRE(pipe(ends) == 0);
  write_file(fmt::format("/dev/fd/{}", ends[1]), "piped");
  close(ends[1]);
  CHECK(content(fmt::format("/dev/fd/{}", ends[0])) == "piped");
  close(ends[0]);
}

TEST_CASE("a failed write is an error and leaves the old file") {
  CHECK_THROWS_AS(write_file("/dev/full", "x"), Failure);
  const Scratch scratch;
  const fs::path target = scratch.with("out", "old");
  const int status = status_of_child([&] {
    const rlimit ten_bytes{10, 10};
    setrlimit(RLIMIT_FSIZE, &ten_bytes);
    try {
      write_file(target, std::string(100, 'x'));
    } catch (const Failure&) {
      return 7;
    }
    return 0;
  });
  CHECK(WEXITSTATUS(status) == 7);
  CHECK(content(target) == "old");
  CHECK(scratch.file_count() == 1);
}

TEST_CASE("Ctrl-C removes the temporary files") {
  const Scratch scratch;
  const int status = status_of_child([&] {
    const OutputFile first(scratch / "a");
    const OutputFile second(scratch / "b");
    return scratch.file_count() == 2 ? std::raise(SIGINT) : 1;
  });
  CHECK((WIFSIGNALED(status) && WTERMSIG(status) == SIGINT));
  CHECK(scratch.file_count() == 0);
}

}  // namespace
}  // namespace genielab::io
