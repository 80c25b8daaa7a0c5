#include <fmt/core.h>

#include <new>

#include "cli/commands.hpp"
#include "cli/environment.hpp"
#include "data/errors.hpp"
#include "host/crash_report.hpp"

namespace genielab::cli {
namespace {

Command program() {
  Command command{"genielab", "Genie hierarchical clustering of anything with a dissimilarity",
                  "genielab cluster points.csv -k 3\ngenielab run configs/demo.json --check"};
  // command.subcommands.push_back(cluster_command());

  // command.subcommands.push_back(compare_command());

  // command.subcommands.push_back(run_command());

  // command.subcommands.push_back(verify_command());

  // command.subcommands.push_back(plugins_command());
  return command;
}

int report_error(std::string_view message, ExitStatus status) {
  note(fmt::format("error: {}", message));
  return status;
}

}  // namespace
}  // namespace genielab::cli

int main(int argc, char** argv) {
  using namespace genielab;
  host::report_plugin_crashes();
  try {
    return cli::run_command_line(cli::program(), argc, argv);
  } catch (const InputError& error) {
    return cli::report_error(error.what(), cli::exit_bad_input);
  } catch (const std::bad_alloc&) {
    return cli::report_error("out of memory", cli::exit_failed);
  } catch (const std::exception& error) {
    return cli::report_error(error.what(), cli::exit_failed);
  }
}
