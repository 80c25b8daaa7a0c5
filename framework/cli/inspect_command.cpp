#include <memory>

#include "cli/commands.hpp"
#include "cli/environment.hpp"
#include "cli/input_flags.hpp"
#include "io/inspection.hpp"
#include "io/output_file.hpp"

namespace genielab::cli {
namespace {

struct InspectFlags {
  std::string file;
  InputFlags input;
  EnvironmentFlags environment;
};

int run_inspect(const InspectFlags& flags) {
  flags.input.check();
  const io::ReadOptions options = flags.input.read_options(flags.environment.load_registry());
  io::write_file("-", io::as_text(io::inspect_file(flags.file, options), flags.file));
  return exit_done;
}

}  // namespace

Command inspect_command() {
  const auto flags = std::make_shared<InspectFlags>();
  std::vector<Option> options{{"FILE", "", "The objects, plain or gzipped; - for standard input",
                               &flags->file, "Arguments"},
                              flags->environment.plugin_dir_option()};
  flags->input.add_reading_options(options);
  return {"inspect", "Show how a file is read, and the flags that pin that",
          "genielab inspect table.csv\ngenielab inspect series.tsv --metric dtw --truth-column 1",
          options, [flags] { return run_inspect(*flags); }};
}

}  // namespace genielab::cli
