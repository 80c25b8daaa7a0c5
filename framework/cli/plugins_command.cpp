#include <memory>

#include "authoring/checker.hpp"
#include "authoring/listing.hpp"
#include "authoring/scaffold.hpp"
#include "cli/commands.hpp"
#include "cli/environment.hpp"
#include "io/output_file.hpp"

namespace genielab::cli {
namespace {

Command list_plugins_command() {
  struct Flags {
    EnvironmentFlags environment;
    bool json = false;
  };
  const auto flags = std::make_shared<Flags>();
  const auto run = [flags] {
    const host::Registry registry = flags->environment.load_registry();
    const auto listing = flags->json ? authoring::listing_as_json : authoring::listing_as_text;
    io::write_file("-", listing(registry.plugins()));
    return exit_done;
  };
  return {"list",
          "Show each plugin's kind, version, parameters and file",
          "genielab plugins list --plugin-dir canberra/build",
          {flags->environment.plugin_dir_option(), {"--json", "", "Print JSON", &flags->json}},
          run};
}

Command new_plugin_command() {
  struct Flags {
    std::string kind;
    std::string name;
  };
  const auto flags = std::make_shared<Flags>();
  const auto run = [flags] {
    io::write_file("-", authoring::start_plugin(flags->kind, flags->name));
    return exit_done;
  };
  return {"new",
          "Start a plugin: a folder with a working source file, CMakeLists.txt and a config",
          "genielab plugins new metric canberra",
          {{"kind", "KIND", "metric, inequity, mst, tree-method or method", &flags->kind},
           {"name", "NAME", "The name of the plugin and of its folder", &flags->name}},
          run};
}

Command check_plugin_command() {
  struct Flags {
    std::string file;
    std::optional<std::int64_t> seed;
    std::optional<double> timeout;
    authoring::CheckSettings settings;
  };
  const auto flags = std::make_shared<Flags>();
  authoring::CheckSettings& settings = flags->settings;
  std::vector<Option> options{
      {"library", "FILE", "The plugin's .so file", &flags->file},
      {"--plugin", "NAME[:key=value,...]",
       "Check this plugin with these arguments; default: all, with their defaults",
       &settings.plugin},
      {"--objects", "FILE", "Try these objects; default: generated ones", &settings.objects},
      {"--seed", "S", "Draws the samples; default: 0", &flags->seed},
      {"--timeout", "SECONDS", "A sample that takes longer counts as a hang; default: 20",
       &flags->timeout}};
  for (const io::ReadOption& option : io::read_options()) {
    options.push_back({option.flag(), std::string(option.value_name), option.help(),
                       &(settings.read_options.*option.setting), "Reading --objects"});
  }
  const auto run = [flags, &settings] {
    settings.seed = flags->seed.value_or(settings.seed);
    settings.timeout_seconds = flags->timeout.value_or(settings.timeout_seconds);
    return authoring::check_library(flags->file, settings) ? exit_done : exit_failed;
  };
  return {"check", "Test a plugin against its contract, and show a smallest counterexample",
          "genielab plugins check canberra/build/canberra.so\n"
          "genielab plugins check minkowski.so --plugin minkowski:p=3 --objects points.csv",
          options, run};
}

}  // namespace

Command plugins_command() {
  return {.name = "plugins",
          .summary = "List plugins, start a new one, or check one",
          .example = "genielab plugins list\ngenielab plugins new metric canberra",
          .subcommands = {list_plugins_command(), new_plugin_command(), check_plugin_command()}};
}

}  // namespace genielab::cli
