#include "report/sweep_report.hpp"

#include <algorithm>

#include "experiment/config/layout.hpp"
#include "experiment/outcome/measures.hpp"
#include "experiment/outcome/tabulate.hpp"
#include "experiment/sweep.hpp"
#include "io/output_file.hpp"
#include "report/sweep_page.hpp"
#include "report/table_markup.hpp"

namespace genielab::report {
namespace {

/// The stored cells can make these files again, so they need not wait for the disk.
void write_derived(const std::filesystem::path& file, std::string_view bytes) {
  std::filesystem::create_directories(file.parent_path());
  io::write_file(file, bytes, io::Durability::unsynced);
}

void write_pictures(const std::vector<Picture>& pictures, const std::filesystem::path& folder) {
  for (const Picture& picture : pictures) {
    write_derived(folder / "figures" / (picture.name + ".svg"), picture.svg);
  }
}

/// Tables that an earlier config left in the folder would pass for those of this one.
void remove_other_tables(const std::vector<Table>& tables, const std::filesystem::path& folder) {
  const std::vector<std::string> current = experiment::names_in(tables);
  for (const std::string& name : all_table_names()) {
    if (std::find(current.begin(), current.end(), name) == current.end()) {
      for (const char* extension : {".csv", ".md", ".tex"}) {
        std::filesystem::remove(folder / "tables" / (name + extension));
      }
    }
  }
}

/// The same for the figures that a score gets unasked. Those still due are then written anew.
void remove_score_figures(const std::filesystem::path& folder) {
  for (const experiment::Measure& measure : experiment::all_measures()) {
    for (const char* kind : {"violins-", "ranks-"}) {
      std::filesystem::remove(folder / "figures" / (kind + measure.name + ".svg"));
    }
  }
}

}  // namespace

void write_sweep_report(const experiment::Outcome& outcome, const std::filesystem::path& folder) {
  const std::vector<Table> tables = tables_of(outcome);
  remove_other_tables(tables, folder);
  for (const Table& table : tables) {
    write_derived(folder / "tables" / (table.name + ".csv"), table_as_csv(table));
    write_derived(folder / "tables" / (table.name + ".md"), table_as_markdown(table));
    write_derived(folder / "tables" / (table.name + ".tex"), table_as_latex(table));
  }
  const SweepPictures pictures = sweep_pictures(outcome);
  remove_score_figures(folder);
  for (const std::vector<Picture>& of_score : pictures.by_score) {
    write_pictures(of_score, folder);
  }
  write_pictures(pictures.others, folder);
  write_derived(folder / "report.html", sweep_page(outcome, pictures));
}

experiment::Outcome publish_sweep(const experiment::Manifest& manifest,
                                  const std::filesystem::path& folder,
                                  const experiment::FolderLock::Warn& warn) {
  const experiment::FolderLock lock(folder, warn);
  experiment::write_results(manifest, folder);
  experiment::Outcome outcome = experiment::outcome_of(manifest);
  write_sweep_report(outcome, folder);
  return outcome;
}

}  // namespace genielab::report
