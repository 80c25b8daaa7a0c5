#include "cli/commands.hpp"
#include "cli/crash_report.hpp"
#include "cli/environment.hpp"
#include "io/output_file.hpp"
#include "objects/errors.hpp"

namespace genielab::cli {
namespace {

Command program() {
  Command command{"genielab", "Genie hierarchical clustering of anything with a dissimilarity",
                  "genielab cluster points.csv -k 3\ngenielab run configs/demo.json --check"};
  command.subcommands.push_back(cluster_command());
  command.subcommands.push_back(assign_command());
  command.subcommands.push_back(inspect_command());
  command.subcommands.push_back(compare_command());
  command.subcommands.push_back(run_command());
  command.subcommands.push_back(verify_command());
  command.subcommands.push_back(report_command());
  command.subcommands.push_back(plugins_command());
  return command;
}

}  // namespace
}  // namespace genielab::cli

int main(int argc, char** argv) {
  using namespace genielab;
  cli::report_plugin_crashes();
  io::remove_temporary_files_on_signals();
  try {
    return cli::run_command_line(cli::program(), argc, argv);
  } catch (const std::exception&) {
    const Ending ending = current_ending();
    cli::print_error(ending.message);
    return ending.status;
  }
}
