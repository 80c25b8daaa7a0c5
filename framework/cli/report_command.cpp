#include <memory>

#include "cli/commands.hpp"
#include "cli/sweep_flags.hpp"
#include "experiment/outcome/tabulate.hpp"
#include "experiment/store/folder_lock.hpp"
#include "report/sweep_report.hpp"

namespace genielab::cli {

Command report_command() {
  const auto folder = std::make_shared<std::string>();
  return {"report",
          "Write the tables, figures and page of a results folder again, computing nothing",
          "genielab report results/demo",
          {{"DIR", "DIR", "The results folder of a run", folder.get()}},
          [folder] {
            experiment::read_manifest(*folder);  // No lock is left in a folder of something else.
            const experiment::FolderLock lock(*folder, note);
            const auto outcome = experiment::outcome_of(experiment::read_manifest(*folder));
            report::write_sweep_report(outcome, *folder);
            return present(outcome, *folder);
          }};
}

}  // namespace genielab::cli
