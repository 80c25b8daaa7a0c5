// read, run and plugins: the parts that go to files.
#include <memory>

#include "authoring/listing.hpp"
#include "experiment/config/folders.hpp"
#include "experiment/outcome/tabulate.hpp"
#include "experiment/outcome/verdicts.hpp"
#include "experiment/sweep.hpp"
#include "host/installation.hpp"
#include "io/cache.hpp"
#include "io/csv.hpp"
#include "io/guesses/names.hpp"
#include "io/read.hpp"
#include "io/table/categories.hpp"
#include "python/arrays.hpp"
#include "python/supervision.hpp"
#include "report/sweep_report.hpp"
#include "report/sweep_text.hpp"

namespace genielab::python {
namespace {

using OptionalPath = std::optional<std::filesystem::path>;

nb::list reading_settings() {
  nb::list settings;
  for (const io::ReadOption& option : io::read_options()) {
    settings.append(text_of(option.key));
  }
  return settings;
}

nb::dict read_file(const std::filesystem::path& file,
                   const std::map<std::string, std::string>& settings,
                   const std::optional<std::string>& metric, const Paths& plugin_dirs,
                   nb::handle observer) {
  io::ReadOptions options{.spelling = io::Spelling::keywords};
  for (const io::ReadOption& option : io::read_options()) {
    if (const auto given = settings.find(std::string(option.key)); given != settings.end()) {
      options.*option.setting = given->second;
    }
  }
  options.check();
  if (metric) {
    const host::Registry registry = load_registry(plugin_dirs, observer);
    const host::Configured chosen = registry.configure(host::PluginKind::metric, *metric);
    options.read_for(chosen.spec(), chosen.plugin().accepts(), chosen.plugin().parameters);
  }
  const auto dataset = std::make_shared<objects::Dataset>();
  supervise(observer, Place::apart, [=](Shift&) { *dataset = io::read_dataset(file, options); });
  for (const std::string& warning : dataset->warnings) {
    observer.attr("warn")(message_of(warning));
  }
  const bool is_text = dataset->objects.is_text;
  nb::dict fields = fields_of(std::move(dataset->objects));
  fields["is_text"] = is_text;
  fields["items"] = texts_of(dataset->items);
  fields["columns"] = texts_of(dataset->columns);
  fields["description"] = text_of(dataset->description);
  fields["metric"] = text_of(dataset->metric.empty() ? metric.value_or("") : dataset->metric);
  if (dataset->truth) {
    fields["classes"] = array_of(std::move(dataset->truth->classes));
    fields["class_names"] = texts_of(dataset->truth->names);
  }
  return fields;
}

struct SweepRun {
  host::Registry registry;
  std::filesystem::path config;
  std::optional<std::string> config_text;
  std::filesystem::path folder;
  OptionalPath data_folder;
  bool check = false;
  bool fail_fast = false;

  std::string results;
  std::string times;
  std::string summary;
  bool passed = false;

  void carry_out(Shift& shift) {
    const host::Job job = shift.job();
    // Cells are stored under the command's digest, so that either client resumes the other's run.
    const experiment::Resources resources{.registry = registry,
                                          .pool = job.pool,
                                          .data_folder = data_folder,
                                          .log = job.log,
                                          .program = host::install_root() / "bin/genielab"};
    experiment::Sweep sweep(config, folder, resources, config_text);
    job.stop_if_cancelled();
    const experiment::RunOptions options{.fail_fast = fail_fast,
                                         .progress = job.progress,
                                         .cancelled = &shift.cancelled(),
                                         .pair_progress = job.pair_progress};
    sweep.open_folder();
    job.log(report::tally_as_text(sweep.complete(sweep.plan().cells(), options), "cells"));
    if (check) {
      sweep.settle_verdicts(options);
    }
    const experiment::Manifest manifest = sweep.manifest();
    const experiment::Outcome outcome =
        report::publish_sweep(manifest, folder, sweep.plan().resources().log);
    results = experiment::results_csv(manifest);
    times = manifest.layout.is_timed() ? experiment::times_csv(manifest) : "";
    summary = report::outcome_as_text(outcome);
    passed = experiment::passes(outcome);
  }
};

/// With `text`, `config` only names it and says where its paths start.
nb::dict run_sweep(const std::filesystem::path& config, const std::optional<std::string>& text,
                   const OptionalPath& folder, const OptionalPath& data_folder, bool check,
                   bool fail_fast, const Paths& plugin_dirs, nb::handle observer) {
  const std::filesystem::path file = text ? config : experiment::find_config(config);
  const auto run = std::make_shared<SweepRun>(
      SweepRun{load_registry(plugin_dirs, observer), file, text,
               folder.value_or(experiment::default_results_folder(file)),
               data_folder ? data_folder : io::default_data_folder(), check, fail_fast});
  supervise(observer, Place::apart, [run](Shift& shift) { run->carry_out(shift); });
  nb::dict fields;
  fields["folder"] = nb::cast(run->folder);
  fields["results"] = text_of(run->results);
  fields["times"] = text_of(run->times);
  fields["summary"] = text_of(run->summary);
  fields["passed"] = run->passed;
  return fields;
}

}  // namespace

void bind_files(nb::module_& module) {
  const auto any = nb::arg();
  const auto or_none = nb::arg().none();
  module.def("reading_settings", reading_settings);
  module.attr("missing_code") = text_of(io::missing_code);
  module.def("category_code", [](const std::string& text) { return io::category_code(text); });
  module.def("are_swapped_coordinates", [](const std::string& first, const std::string& second) {
    return io::are_swapped_coordinates(first, second);
  });
  module.def("arguments_in",
             [](const std::string& spec) { return host::parse_spec(spec).arguments; });
  module.def("join_columns",
             [](const std::vector<std::string>& columns) { return io::join_columns(columns); });
  module.def("without_formula_guard",
             [](const std::string& field) { return text_of(io::without_formula_guard(field)); });
  module.def("read", read_file, any, any, or_none, any, any);
  module.def("run", run_sweep, any, or_none, or_none, or_none, any, any, any, any);
  module.def("plugins", [](const Paths& plugin_dirs, nb::handle observer) {
    return text_of(authoring::listing_as_json(load_registry(plugin_dirs, observer).plugins()));
  });
}

}  // namespace genielab::python
