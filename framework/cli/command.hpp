// A command as data, so that one file alone compiles the argument parser.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "experiment/ending.hpp"

namespace genielab::cli {

struct Option {
  /// Where the value goes. A bool is a flag; a vector takes one value each time it is given.
  using Target =
      std::variant<bool*, std::string*, std::optional<std::string>*, std::optional<std::int64_t>*,
                   std::optional<double>*, std::vector<std::string>*>;

  /// "-k,--clusters", or a word without dashes for a positional argument, which is then required.
  std::string names;
  /// What the help calls the value, such as "FILE".
  std::string value_name;
  std::string help;
  Target target;
  /// The heading under which the help lists it.
  std::string group = "Options";
};

/// `run` keeps the options' targets alive, and returns the exit status. main() turns InputError
/// into exit_bad_input and any other exception into exit_failed.
struct Command {
  std::string name;
  std::string summary;
  /// Shown at the end of the help, one command a line.
  std::string example;
  std::vector<Option> options;
  std::function<int()> run;
  std::vector<Command> subcommands;
};

/// Parses the arguments and runs the command that they name.
int run_command_line(const Command& program, int argc, const char* const* argv);

}  // namespace genielab::cli
