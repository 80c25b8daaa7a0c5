#include "authoring/child_process.hpp"

#include <fmt/format.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <memory>

#include "objects/errors.hpp"
#include "objects/machine.hpp"

namespace genielab::authoring {
namespace {

/// Memory that parent and child share. It starts as zeros.
struct Mailbox {
  std::size_t step;
  bool delivered;
  Status status;
  std::array<char, 4000> text;
};

struct Unmap {
  void operator()(Mailbox* mailbox) const { munmap(mailbox, sizeof *mailbox); }
};

[[noreturn]] void throw_cannot_start() {
  throw Failure(fmt::format("cannot start a process for the check: {}", std::strerror(errno)));
}

std::unique_ptr<Mailbox, Unmap> open_mailbox() {
  void* memory =
      mmap(nullptr, sizeof(Mailbox), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) {
    throw_cannot_start();
  }
  return std::unique_ptr<Mailbox, Unmap>(static_cast<Mailbox*>(memory));
}

void set_alarm(std::int64_t microseconds) {
  const itimerval timer{{}, {microseconds / 1'000'000, microseconds % 1'000'000}};
  setitimer(ITIMER_REAL, &timer, nullptr);
}

/// Lets faults end the process without a message or a core file, and ties its life to the parent's.
void prepare_to_die_quietly() {
  for (const int number : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGALRM}) {
    std::signal(number, SIG_DFL);
  }
  const rlimit none{0, 0};
  setrlimit(RLIMIT_CORE, &none);
  objects::die_with_parent();
}

[[noreturn]] void be_the_child(const std::function<Verdict(const Watchdog&)>& body, double seconds,
                               Mailbox& mailbox) {
  prepare_to_die_quietly();
  const Watchdog watchdog(seconds, mailbox.step);
  watchdog.start_step(0);
  Verdict verdict;
  try {
    verdict = body(watchdog);
  } catch (const InputError& refusal) {
    verdict = {Status::skipped, refusal.what()};
  } catch (const std::exception& fault) {
    verdict = {Status::failed, fault.what()};
  } catch (...) {
    verdict = {Status::failed, "an exception escaped from the plugin"};
  }
  mailbox.status = verdict.status;
  verdict.text.copy(mailbox.text.data(), mailbox.text.size() - 1);
  mailbox.delivered = true;
  std::fflush(nullptr);
  _exit(0);
}

Verdict cause_of_death(int wait_status, double seconds) {
  if (!WIFSIGNALED(wait_status)) {
    return {Status::failed,
            fmt::format("it ended the process, with status {}", WEXITSTATUS(wait_status))};
  }
  if (WTERMSIG(wait_status) == SIGALRM) {
    return {Status::hung,
            fmt::format("it hung: no answer in {} s; if it is only slow, raise --timeout or give "
                        "fewer --objects",
                        seconds)};
  }
  return {Status::failed, fmt::format("it crashed: {}", strsignal(WTERMSIG(wait_status)))};
}

}  // namespace

void Watchdog::start_step(std::size_t step) const {
  step_ = step;
  set_alarm(static_cast<std::int64_t>(std::clamp(seconds_ * 1e6, 1.0, 1e14)));
}

void Watchdog::stop() const { set_alarm(0); }

Verdict run_in_child(const std::function<Verdict(const Watchdog&)>& body, double seconds) {
  const auto mailbox = open_mailbox();
  std::fflush(nullptr);  // Or both processes would write what is buffered.
  const pid_t child = fork();
  if (child < 0) {
    throw_cannot_start();
  }
  if (child == 0) {
    be_the_child(body, seconds, *mailbox);
  }
  int wait_status = 0;
  while (waitpid(child, &wait_status, 0) < 0 && errno == EINTR) {
  }
  Verdict verdict = mailbox->delivered ? Verdict{mailbox->status, mailbox->text.data()}
                                       : cause_of_death(wait_status, seconds);
  verdict.step = mailbox->step;
  return verdict;
}

}  // namespace genielab::authoring
