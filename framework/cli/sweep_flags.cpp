#include "cli/sweep_flags.hpp"

#include <fmt/format.h>

#include "experiment/outcome/verdicts.hpp"
#include "io/cache.hpp"
#include "io/output_file.hpp"
#include "report/sweep_text.hpp"

namespace genielab::cli {

Option SweepFlags::data_dir_option() {
  return {"--data-dir", "DIR", "Also look for data files here; default: GENIELAB_DATA", &data_dir};
}

experiment::Resources SweepFlags::resources(const host::Registry& registry,
                                            const host::ThreadPool& pool) const {
  if (data_dir && !std::filesystem::is_directory(*data_dir)) {
    throw InputError(fmt::format("--data-dir: there is no folder \"{}\"", *data_dir));
  }
  return {registry, pool, data_dir ? *data_dir : io::default_data_folder(), note};
}

int present(const experiment::Outcome& outcome, const std::filesystem::path& folder) {
  io::write_file("-", report::outcome_as_text(outcome));
  note(fmt::format("results: {}", (folder / "report.html").string()));
  return experiment::passes(outcome) ? exit_done : exit_failed;
}

}  // namespace genielab::cli
