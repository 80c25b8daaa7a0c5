#include "cli/progress.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <mutex>

#include "cli/environment.hpp"

namespace genielab::cli {
namespace {

/// Replaces the display, if there is one, with `text`.
void redraw(std::string_view text, bool is_display) {
  static std::mutex mutex;
  static bool showing = false;
  const std::lock_guard lock(mutex);
  const std::string output = fmt::format("{}{}", showing ? "\r\033[K" : "", text);
  std::fwrite(output.data(), 1, output.size(), stderr);
  showing = is_display;
}

std::string duration_text(double seconds) {
  if (seconds < 100) {
    return fmt::format("{:.0f} s", seconds);
  }
  return seconds < 6000 ? fmt::format("{:.0f} min", seconds / 60)
                        : fmt::format("{:.1f} h", seconds / 3600);
}

}  // namespace

Progress::Progress(std::string title)
    : title_(std::move(title)), on_terminal_(isatty(STDERR_FILENO) != 0) {}

Progress::~Progress() { redraw("", false); }

host::Job Progress::job(const host::ThreadPool& pool) {
  return {.pool = pool,
          .progress = [this](double fraction) { update(fraction); },
          .log = note,
          .pair_progress = [this](double fraction) { draw(fraction); }};
}

void Progress::update(double fraction) {
  if (on_terminal_) {
    fraction_.store(fraction, std::memory_order_relaxed);
    draw(0);
  }
}

void Progress::draw(double pair_fraction) {
  if (!on_terminal_) {
    return;
  }
  constexpr double interval = 0.2;
  const double elapsed = std::chrono::duration<double>(Clock::now() - start_).count();
  double due = next_draw_;
  if (elapsed < due || !next_draw_.compare_exchange_strong(due, elapsed + interval)) {
    return;
  }
  constexpr int width = 20;
  const double fraction = fraction_;
  const double done = fraction > 0 ? std::min(fraction, 1.0) : 0;
  // The first few percent are often set-up, and slower than the rest.
  const bool can_estimate = done > 0.08 || (done > 0 && elapsed > 30);
  const std::string left =
      can_estimate ? fmt::format(", about {} left", duration_text(elapsed * (1 - done) / done))
                   : "";
  const std::string pair =
      pair_fraction > 0 ? fmt::format("; one long pair at {:.0f}%", 100 * pair_fraction) : "";
  redraw(
      fmt::format("{} [{:<{}}] {:.0f}%{}{}", title_,
                  std::string(static_cast<int>(done * width), '#'), width, 100 * done, left, pair),
      true);
}

void Progress::print_above(std::string_view line) { redraw(fmt::format("{}\n", line), false); }

}  // namespace genielab::cli
