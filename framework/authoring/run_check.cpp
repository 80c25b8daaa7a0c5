#include "authoring/run_check.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <chrono>

#include "authoring/rows.hpp"
#include "authoring/shrink.hpp"
#include "objects/errors.hpp"

namespace genielab::authoring {
namespace {

Verdict run_trials(const Check& check, const Watchdog& watchdog) {
  dup2(STDERR_FILENO, STDOUT_FILENO);  // What the plugin prints must not mix with the verdicts.
  std::vector<std::string> refusals;
  for (std::size_t step = 0; step < check.trials.size(); ++step) {
    watchdog.start_step(step);
    try {
      check.trials[step].test(check.trials[step].sample.objects);
    } catch (const InputError& refusal) {
      refusals.emplace_back(refusal.what());
    }
  }
  if (refusals.size() == check.trials.size()) {
    return {Status::skipped, refusals.empty() ? "no built-in metric fits" : refusals.front()};
  }
  if (check.counts_refusals && !refusals.empty()) {
    return {Status::passed,
            fmt::format("{}\nit refused {} of {} samples, the first with:\n{}", check.claim,
                        refusals.size(), check.trials.size(), refusals.front())};
  }
  return {Status::passed, check.claim};
}

/// Each attempt has a process of its own, so that a crash shrinks like any other fault.
Verdict attempt_silently(const Trial& trial, const objects::Objects& objects, double seconds) {
  const auto attempt = [&](const Watchdog& /*watchdog*/) {
    const int nowhere = open("/dev/null", O_WRONLY);
    dup2(nowhere, STDOUT_FILENO);
    dup2(nowhere, STDERR_FILENO);
    trial.test(objects);
    return Verdict{};
  };
  return run_in_child(attempt, seconds);
}

/// Leaves the fault's words for the smallest objects in `fault`.
objects::Objects smallest_counterexample(const Trial& trial, std::string& fault, double seconds) {
  using Clock = std::chrono::steady_clock;
  const auto start = Clock::now();
  return shrink(trial.sample.objects, [&](const objects::Objects& candidate) {
    const double left = seconds - std::chrono::duration<double>(Clock::now() - start).count();
    const Verdict verdict = left > 0 ? attempt_silently(trial, candidate, left) : Verdict{};
    if (verdict.status == Status::failed) {
      fault = verdict.text;
    }
    return verdict.status == Status::failed;
  });
}

std::string list_objects(const objects::Objects& objects) {
  constexpr std::size_t most_lines = 20;
  std::string text;
  for (std::size_t index = 0; index < std::min(objects.count, most_lines); ++index) {
    text += fmt::format("\n  {}: {}", objects.id(index), show_object(objects, index));
  }
  if (objects.count > most_lines) {
    text += fmt::format("\n  and {} more", objects.count - most_lines);
  }
  return text;
}

}  // namespace

Verdict run_check(const Check& check, double seconds) {
  Verdict verdict =
      run_in_child([&](const Watchdog& watchdog) { return run_trials(check, watchdog); }, seconds);
  if (verdict.status == Status::hung) {
    verdict.text += "\non " + check.trials[verdict.step].sample.description;
  } else if (verdict.status == Status::failed) {
    const Trial& trial = check.trials[verdict.step];
    const objects::Objects smallest = smallest_counterexample(trial, verdict.text, seconds);
    if (check.lists_objects) {
      verdict.text += fmt::format("\nsmallest counterexample, cut down from {}:{}",
                                  trial.sample.description, list_objects(smallest));
    }
  }
  return verdict;
}

}  // namespace genielab::authoring
