#include "cli/command.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <charconv>
#include <cmath>
#include <memory>
#include <sstream>

#include "host/installation.hpp"
#include "objects/decimal.hpp"
#include "objects/errors.hpp"
#include "objects/nearest_name.hpp"

namespace genielab::cli {
namespace {

template <class Number>
Number parse_number(const Option& option, const std::string& text) {
  Number number{};
  if constexpr (std::is_integral_v<Number>) {
    const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    if (error != std::errc() || stop != text.data() + text.size()) {
      throw InputError(fmt::format("{}: \"{}\" is not a whole number", option.names, text));
    }
  } else {
    number = objects::parse_decimal(text);
    if (std::isnan(number)) {
      throw InputError(fmt::format("{}: \"{}\" is not a number", option.names, text));
    }
  }
  return number;
}

/// Stores the texts of an option that takes values.
struct StoreTexts {
  const Option& option;
  const std::vector<std::string>& texts;

  void operator()(bool* flag) const { *flag = true; }
  void operator()(std::string* text) const { *text = texts.back(); }
  void operator()(std::optional<std::string>* text) const { *text = texts.back(); }
  void operator()(std::vector<std::string>* list) const { *list = texts; }
  template <class Number>
  void operator()(std::optional<Number>* number) const {
    *number = parse_number<Number>(option, texts.back());
  }
};

void add_option(CLI::App& app, const Option& option) {
  if (auto* const* flag = std::get_if<bool*>(&option.target)) {
    app.add_flag(option.names, **flag, option.help)->group(option.group);
    return;
  }
  const auto store = [&option](const CLI::results_t& texts) {
    std::visit(StoreTexts{option, texts}, option.target);
    return true;
  };
  CLI::Option* added = app.add_option(option.names, CLI::callback_t(store), option.help);
  added->type_name(option.value_name)->group(option.group)->required(option.names[0] != '-');
  if (std::holds_alternative<std::vector<std::string>*>(option.target)) {
    added->take_all();
  }
}

/// From version 2.5, CLI11 reflows a footer, which would run the examples together.
class Help : public CLI::Formatter {
 public:
  std::string make_footer(const CLI::App* /*app*/) const override { return ""; }

  std::string make_help(const CLI::App* app, std::string name,
                        CLI::AppFormatMode mode) const override {
    std::string text = CLI::Formatter::make_help(app, std::move(name), mode);
    text.erase(text.find_last_not_of('\n') + 1);
    return text + (app->get_footer().empty() ? "" : "\n\n" + app->get_footer()) + "\n";
  }
};

void add_command(CLI::App& app, const Command& command) {
  app.allow_extras();  // So that refuse_extras can name the nearest valid word.
  app.require_subcommand(0, 1);
  std::string footer;
  std::istringstream lines(command.example);
  for (std::string line; std::getline(lines, line);) {
    footer += (footer.empty() ? "Example:\n  " : "\n  ") + line;
  }
  app.footer(footer);
  for (const Option& option : command.options) {
    add_option(app, option);
  }
  for (const Command& subcommand : command.subcommands) {
    add_command(*app.add_subcommand(subcommand.name, subcommand.summary), subcommand);
  }
}

void refuse_extras(const CLI::App& app, const Command& command) {
  const std::vector<std::string> extras = app.remaining();
  const auto extra = std::find_if(extras.begin(), extras.end(), [](auto& x) { return x != "--"; });
  if (extra != extras.end()) {
    const bool is_flag = extra->size() > 1 && extra->front() == '-';
    std::vector<std::string> valid;
    for (const CLI::Option* option : app.get_options()) {
      if (is_flag && option->nonpositional()) {
        valid.push_back(option->get_name());
      }
    }
    for (const Command& subcommand : command.subcommands) {
      valid.push_back(subcommand.name);
    }
    throw InputError(fmt::format(
        "{} does not take \"{}\"; {}", command.name, *extra,
        valid.empty() ? "see --help"
                      : objects::suggest_name(extra->substr(0, extra->find('=')), valid)));
  }
}

int run_chosen(const CLI::App& app, const Command& command) {
  refuse_extras(app, command);
  for (const Command& subcommand : command.subcommands) {
    if (app.got_subcommand(subcommand.name)) {
      return run_chosen(*app.get_subcommand(subcommand.name), subcommand);
    }
  }
  if (!command.run) {
    fmt::print(stderr, "{}", app.help());
    return exit_bad_input;
  }
  return command.run();
}

}  // namespace

int run_command_line(const Command& program, int argc, const char* const* argv) {
  CLI::App app(program.summary, program.name);
  app.set_version_flag("--version", fmt::format("{} {}", program.name, host::version()));
  app.formatter(std::make_shared<Help>());
  add_command(app, program);
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& error) {
    throw InputError(fmt::format("{}; see --help", error.what()));
  }
  return run_chosen(app, program);
}

}  // namespace genielab::cli
