#include <memory>

#include "cli/commands.hpp"
#include "cli/progress.hpp"
#include "cli/sweep_flags.hpp"
#include "experiment/verify.hpp"
#include "io/output_file.hpp"
#include "report/sweep_text.hpp"

namespace genielab::cli {
namespace {

struct VerifyFlags {
  std::string folder;
  SweepFlags sweep;
};

experiment::Verification verify_with_progress(const VerifyFlags& flags) {
  const host::Registry registry = flags.sweep.environment.load_registry();
  const host::ThreadPool pool(flags.sweep.environment.thread_count());
  Progress progress("cells");
  return experiment::verify(flags.folder, flags.sweep.resources(registry, pool),
                            std::bind_front(&Progress::update, &progress),
                            std::bind_front(&Progress::draw, &progress));
}

}  // namespace

Command verify_command() {
  const auto flags = std::make_shared<VerifyFlags>();
  return {"verify",
          "Recompute a results folder and say whether it comes out the same",
          "genielab verify results/demo",
          {{"DIR", "DIR", "The results folder of a run", &flags->folder},
           flags->sweep.data_dir_option(),
           flags->sweep.environment.threads_option(),
           flags->sweep.environment.plugin_dir_option()},
          [flags] {
            const experiment::Verification verification = verify_with_progress(*flags);
            io::write_file("-", report::verification_as_text(verification));
            return verification.differences.empty() ? exit_done : exit_failed;
          }};
}

}  // namespace genielab::cli
