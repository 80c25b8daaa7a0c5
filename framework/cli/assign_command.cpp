#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <memory>

#include "cli/commands.hpp"
#include "cli/environment.hpp"
#include "cli/input_flags.hpp"
#include "cli/progress.hpp"
#include "cluster/assignment.hpp"
#include "cluster/method.hpp"
#include "io/csv.hpp"
#include "io/output_file.hpp"
#include "io/read.hpp"
#include "objects/transforms.hpp"

namespace genielab::cli {
namespace {

struct AssignFlags {
  std::string file;
  std::optional<std::string> fitted;
  std::optional<std::string> labels;
  std::string output = "-";
  bool verbatim_ids = false;
  InputFlags input;
  EnvironmentFlags environment;

  std::vector<Option> options() {
    std::vector<Option> all{
        {"NEW", "", "The new objects; - for standard input", &file, "Arguments"},
        {"--to", "FILE", "The objects that were clustered; required", &fitted},
        {"--labels", "LABELS", "Their clusters; required", &labels},
        environment.threads_option(),
        environment.plugin_dir_option(),
        {"-o,--out", "FILE", "The labels; default: standard output", &output, "Output"},
        {"--verbatim-ids", "", "Put no apostrophe before ids that look like formulas",
         &verbatim_ids, "Output"},
    };
    input.add_options(all);
    return all;
  }

  void check() const {
    if (!fitted || !labels) {
      throw InputError("give the clustered objects with --to, and their clusters with --labels");
    }
    const std::vector<std::filesystem::path> inputs{file, *fitted, *labels};
    if (std::count(inputs.begin(), inputs.end(), "-") > 1) {
      throw InputError("only one of the three files can come from standard input");
    }
    input.check();
    io::check_outputs(std::array{std::filesystem::path(output)}, inputs);
  }
};

/// Columns go by their places, so names that disagree mean that the wrong ones would be compared.
void check_same_columns(const objects::Dataset& fitted, const objects::Dataset& newcomers) {
  const bool is_matrix = fitted.objects.kind == objects::Kind::matrix;
  const std::vector<std::string>& due = is_matrix ? fitted.objects.ids : fitted.columns;
  const auto [found, wanted] =
      std::mismatch(newcomers.columns.begin(), newcomers.columns.end(), due.begin(), due.end());
  if (found != newcomers.columns.end() && wanted != due.end()) {
    throw InputError(
        fmt::format("the new objects have the column \"{}\" where the clustered ones have \"{}\"; "
                    "give both files the same columns in the same order",
                    *found, *wanted));
  }
}

/// Each file numbers its own items.
void check_same_items(const objects::Dataset& fitted, const objects::Dataset& newcomers) {
  std::vector<std::string> unshared;
  std::ranges::set_symmetric_difference(fitted.items, newcomers.items,
                                        std::back_inserter(unshared));
  if (!unshared.empty()) {
    throw InputError(fmt::format(
        "only one of the files ranks the item \"{}\"; give both the same items, or number them",
        unshared.front()));
  }
}

/// New objects mostly lack the column of reference labels that the clustered ones have.
objects::Dataset read_with_or_without_truth(const std::string& file, io::ReadOptions options) {
  try {
    return io::read_dataset(file, options);
  } catch (const InputError&) {
    if (!options.truth_column || !std::filesystem::is_regular_file(file)) {
      throw;
    }
  }
  options.truth_column.reset();
  return io::read_dataset(file, options);
}

/// Beside a matrix, a new object is a row of its distances or similarities to the clustered ones.
objects::Dataset read_newcomers(const std::string& file, io::ReadOptions options,
                                const objects::Dataset& fitted) {
  const bool is_matrix = fitted.objects.kind == objects::Kind::matrix;
  const std::optional<double> greatest = options.greatest_similarity();
  options.accepted =
      static_cast<objects::Kinds>(is_matrix ? objects::Kind::vectors : fitted.objects.kind);
  options.metric = fitted.metric.empty() ? options.metric : fitted.metric;
  if (is_matrix) {
    options.input = "vectors";
    options.format.reset();
    options.similarity.reset();
  }
  objects::Dataset newcomers = read_with_or_without_truth(file, options);
  if (!newcomers.metric.empty() && newcomers.metric != fitted.metric) {
    throw InputError(fmt::format(
        "the new objects call for `metric={}`; give that, so that both files are read alike",
        newcomers.metric));
  }
  if (greatest) {
    newcomers.objects.own_values();
    for (double& value : newcomers.objects.values) {
      value = *greatest - value;
    }
  }
  return newcomers;
}

void write_assigned(const AssignFlags& flags, const objects::Objects& newcomers,
                    std::span<const std::uint32_t> classes, const objects::Labels& labels) {
  const io::Formulas formulas = flags.verbatim_ids ? io::Formulas::keep : io::Formulas::guard;
  std::string text = "id,cluster\n";
  for (std::size_t row = 0; row < classes.size(); ++row) {
    io::append_csv_field(text, newcomers.id(row), formulas);
    text += ',';
    io::append_csv_field(text, classes[row] == cluster::noise ? "0" : labels.names[classes[row]],
                         formulas);
    text += '\n';
  }
  io::write_file(flags.output, text);
}

int run_assign(const AssignFlags& flags) {
  flags.check();
  const host::ThreadPool pool(flags.environment.thread_count());
  const host::Registry registry = flags.environment.load_registry();
  const io::ReadOptions reading = flags.input.read_options(registry);
  objects::Dataset fitted = io::read_dataset(*flags.fitted, reading);
  tell_of(fitted);
  const objects::Labels labels = io::read_labels(*flags.labels, fitted.objects);
  objects::Dataset newcomers = read_newcomers(flags.file, reading, fitted);
  tell_of(newcomers);
  newcomers.objects = objects::seen_as(static_cast<objects::Kinds>(fitted.objects.kind),
                                       std::move(newcomers.objects));
  cluster::check_comparable(fitted.objects, newcomers.objects);
  check_same_columns(fitted, newcomers);
  check_same_items(fitted, newcomers);
  if (flags.input.standardize) {
    objects::standardize_together(fitted.objects, newcomers.objects);
  }

  cluster::Fitted known(flags.input.problem(registry, fitted));
  std::vector<std::uint32_t> classes;
  {
    Progress progress("assigning");
    classes = cluster::assign(known, newcomers.objects, labels.classes, progress.job(pool));
  }
  if (const std::size_t apart = cluster::noise_count(classes); apart > 0) {
    warn(fmt::format("{} of the new objects are infinitely far from all others, and got cluster 0",
                     apart));
  }
  write_assigned(flags, newcomers.objects, classes, labels);
  return exit_done;
}

}  // namespace

Command assign_command() {
  const auto flags = std::make_shared<AssignFlags>();
  return {"assign", "Put new objects into existing clusters",
          "genielab cluster points.csv -k 3 > labels.csv\n"
          "genielab assign new.csv --to points.csv --labels labels.csv",
          flags->options(), [flags] { return run_assign(*flags); }};
}

}  // namespace genielab::cli
