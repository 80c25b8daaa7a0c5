#include <algorithm>
#include <memory>

#include "cli/commands.hpp"
#include "experiment/analysis.hpp"
#include "io/output_file.hpp"
#include "io/read.hpp"
#include "objects/errors.hpp"
#include "report/exports.hpp"

namespace genielab::cli {
namespace {

struct CompareFlags {
  std::string reference;
  std::string found;
  std::optional<std::string> noise;
  std::optional<std::string> found_noise;
};

int run_compare(const CompareFlags& flags) {
  if (flags.reference == "-" && flags.found == "-") {
    throw InputError("only one of the two files can come from standard input");
  }
  auto [reference, found] = io::read_label_pair(flags.reference, flags.found);
  // A method need not have found any noise, so this label may be missing.
  if (const auto noise = flags.found_noise ? found.find(*flags.found_noise) : std::nullopt) {
    std::replace(found.classes.begin(), found.classes.end(), *noise, cluster::noise);
  }
  const auto scores = experiment::score_against(reference, found.classes, flags.noise);
  io::write_file("-", report::scores_as_csv(scores));
  return exit_done;
}

}  // namespace

Command compare_command() {
  const auto flags = std::make_shared<CompareFlags>();
  return {"compare",
          "Score one partition against another",
          "genielab compare species.txt labels.csv\n"
          "genielab cluster points.csv -k 3 | genielab compare truth.txt - --noise 0",
          {{"REFERENCE", "", "The reference labels; - for standard input", &flags->reference,
            "Arguments"},
           {"LABELS", "", "The labels to score", &flags->found, "Arguments"},
           {"--noise", "LABEL", "Do not score objects with this reference label", &flags->noise},
           {"--found-noise", "LABEL", "Score each object with this label as a cluster of its own",
            &flags->found_noise}},
          [flags] { return run_compare(*flags); }};
}

}  // namespace genielab::cli
