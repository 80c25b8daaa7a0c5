#include "authoring/checker.hpp"

#include <fmt/format.h>

#include <array>
#include <cstdio>

#include "authoring/run_check.hpp"
#include "host/installation.hpp"
#include "io/read.hpp"
#include "objects/errors.hpp"
#include "objects/nearest_name.hpp"

namespace genielab::authoring {
namespace {

bool is_fault(Status status) { return status == Status::failed || status == Status::hung; }

void print_line(std::string_view word, std::string_view name, std::string_view text) {
  constexpr std::size_t margin = 25;
  std::string line = fmt::format("  {:<9}{:<14}", word, name);
  for (const char letter : text) {
    line += letter;
    line.append(letter == '\n' ? margin : 0, ' ');
  }
  fmt::print("{}\n", line);
  std::fflush(stdout);
}

void print_verdict(std::string_view name, const Verdict& verdict) {
  constexpr std::array words{"ok", "skipped", "FAILED", "FAILED"};
  print_line(words[static_cast<int>(verdict.status)], name, verdict.text);
}

std::vector<host::Configured> choose_plugins(const std::vector<host::Plugin>& plugins,
                                             const std::optional<std::string>& wanted) {
  const host::Spec spec = wanted ? host::parse_spec(*wanted) : host::Spec{};
  std::vector<host::Configured> chosen;
  std::vector<std::string> names;
  for (const host::Plugin& plugin : plugins) {
    names.push_back(plugin.name);
    if (!wanted || plugin.name == spec.name) {
      chosen.emplace_back(plugin, spec.arguments);
    }
  }
  if (chosen.empty()) {
    throw InputError(fmt::format("--plugin: the library has no \"{}\"; {}", spec.name,
                                 objects::suggest_name(spec.name, names)));
  }
  return chosen;
}

SampleSource sample_source(const CheckSettings& settings, const host::Plugin& plugin) {
  SampleSource source{settings.seed};
  if (settings.objects) {
    io::ReadOptions options = settings.read_options;
    if (plugin.kind == host::PluginKind::metric) {
      options.accepted = plugin.accepts();
    }
    objects::Objects objects = io::read_dataset(*settings.objects, options).objects;
    objects.own_values();
    // With ids of their own, objects keep their row numbers in a counterexample.
    for (std::size_t row = objects.ids.size(); row < objects.count; ++row) {
      objects.ids.push_back(std::to_string(row + 1));
    }
    source.own = {io::display_name(*settings.objects), std::move(objects)};
  }
  return source;
}

const host::Registry& built_in_plugins() {
  static const host::Registry registry(std::array{host::built_in_plugin_folder()});
  return registry;
}

std::vector<Check> checks_for(const host::Configured& subject, const SampleSource& source) {
  switch (subject.plugin().kind) {
    case host::PluginKind::metric:
      return metric_checks(subject, source);
    case host::PluginKind::inequity:
      return inequity_checks(subject, source.seed);
    case host::PluginKind::strategy:
      return strategy_checks(subject, source, built_in_plugins());
    case host::PluginKind::method:
    case host::PluginKind::tree_method:
      break;
  }
  return method_checks(subject, source, built_in_plugins());
}

bool run_checks(const std::vector<Check>& checks, double seconds) {
  bool passed = true;
  for (const Check& check : checks) {
    const bool is_first = &check == &checks.front();
    Verdict verdict = run_check(check, seconds);
    if (is_first && verdict.status == Status::skipped) {
      verdict = {Status::failed,
                 "nothing could be tried; give objects that it takes with "
                 "--objects FILE\n" +
                     verdict.text};
    }
    print_verdict(check.name, verdict);
    passed = passed && !is_fault(verdict.status);
    if ((verdict.status == Status::hung || (is_first && !passed)) && &check != &checks.back()) {
      print_line("skipped", "the rest", "mend this first");
      break;
    }
  }
  return passed;
}

bool report_throughput(const host::Configured& metric, const SampleSource& source, double seconds) {
  const auto measure = [&](const Watchdog& /*watchdog*/) {
    return Verdict{Status::passed, measure_throughput(metric, source)};
  };
  const Verdict verdict = run_in_child(measure, seconds);
  print_verdict("throughput", verdict);
  return !is_fault(verdict.status);
}

bool check_plugin(const host::Configured& subject, const CheckSettings& settings) {
  const host::Plugin& plugin = subject.plugin();
  const SampleSource source = sample_source(settings, plugin);
  fmt::print("{} {}\n", host::name_of(plugin.kind), subject.spec());
  return run_checks(checks_for(subject, source), settings.timeout_seconds) &&
         (plugin.kind != host::PluginKind::metric ||
          report_throughput(subject, source, settings.timeout_seconds));
}

}  // namespace

bool check_library(const std::filesystem::path& file, const CheckSettings& settings) {
  if (std::error_code error; !std::filesystem::is_regular_file(file, error)) {
    throw InputError(fmt::format(
        "{}: {}; give a plugin's library, such as build/NAME.so", file.string(),
        std::filesystem::is_directory(file, error) ? "it is a folder" : "there is no such file"));
  }
  if (!(settings.timeout_seconds > 0)) {
    throw InputError(fmt::format("--timeout must be above 0, not {}", settings.timeout_seconds));
  }
  settings.read_options.check();
  // Loading runs the library's code too, so even the process that hands out the checks is a child.
  const auto load_and_check = [&](const Watchdog& watchdog) {
    const std::vector<host::Plugin> plugins = host::load_plugins(file);
    watchdog.stop();
    bool passed = true;
    for (const host::Configured& subject : choose_plugins(plugins, settings.plugin)) {
      passed = check_plugin(subject, settings) && passed;
    }
    return Verdict{passed ? Status::passed : Status::failed};
  };
  const Verdict verdict = run_in_child(load_and_check, settings.timeout_seconds);
  if (verdict.status == Status::skipped) {
    throw InputError(verdict.text);
  }
  if (!verdict.text.empty()) {
    print_verdict("loading", verdict);
  }
  fmt::print("{} {}\n", file.string(), is_fault(verdict.status) ? "FAILED" : "passed");
  return !is_fault(verdict.status);
}

}  // namespace genielab::authoring
