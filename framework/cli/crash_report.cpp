#include "cli/crash_report.hpp"

#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>

#include "host/inside_plugin.hpp"

namespace genielab::cli {
namespace {

constexpr std::array<std::pair<int, std::string_view>, 5> fatal_signals{{
    {SIGSEGV, "segmentation fault"},
    {SIGBUS, "bus error"},
    {SIGFPE, "arithmetic fault"},
    {SIGILL, "illegal instruction"},
    {SIGABRT, "abort"},
}};

void write_unbuffered(std::initializer_list<std::string_view> parts) {
  for (const std::string_view part : parts) {
    if (write(STDERR_FILENO, part.data(), part.size()) < 0) {
      return;
    }
  }
}

void on_fatal_signal(int number) {
  const auto [plugin, label] = host::InsidePlugin::place();
  if (plugin == nullptr) {
    std::signal(number, SIG_DFL);
    std::raise(number);
    return;
  }
  static std::atomic_flag reporting;
  while (reporting.test_and_set()) {
    pause();  // Another thread has crashed too, and is about to exit.
  }
  const auto* cause = std::find_if(fatal_signals.begin(), fatal_signals.end(),
                                   [&](const auto& entry) { return entry.first == number; });
  write_unbuffered({"\nerror: ", noun_for(plugin->kind), " \"", plugin->name, "\" crashed (",
                    cause->second, ")", label->empty() ? "" : " in ", *label,
                    "; try: genielab plugins check ", plugin->file.native(), "\n"});
  _exit(1);
}

}  // namespace

void report_plugin_crashes() {
  // A stack of its own lets the handler report runaway recursion on the main thread.
  static std::array<char, 1 << 16> spare_stack;
  const stack_t stack{spare_stack.data(), 0, spare_stack.size()};
  sigaltstack(&stack, nullptr);
  struct sigaction action {};
  action.sa_handler = on_fatal_signal;
  action.sa_flags = SA_ONSTACK;
  for (const auto& entry : fatal_signals) {
    sigaction(entry.first, &action, nullptr);
  }
}

}  // namespace genielab::cli
