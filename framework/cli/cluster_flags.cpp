#include "cli/cluster_flags.hpp"

#include <fmt/core.h>

#include "objects/errors.hpp"

namespace genielab::cli {

std::vector<Option> ClusterFlags::options() {
  report::Destinations& to = destinations;
  std::vector<Option> all{
      {"FILE", "", "The objects, plain or gzipped; - for standard input", &file, "Arguments"},
      {"-k,--clusters", "K", "Number of clusters: 3, 2,5,10 or 2-6; default: suggest some",
       &clusters},
      {"--height", "H", "Cut at this height instead", &height},
      environment.threads_option(),
      environment.plugin_dir_option(),
      {"--mpi", "", "Divide the tree among the ranks of mpirun or srun", &mpi},

      {"--metric", "NAME[:key=value,...]",
       "Default by kind: euclidean, levenshtein, hausdorff or dtw", &metric, "Method"},
      {"--method", "NAME[:key=value,...]", "genie (default), single or a plugin such as ward",
       &method, "Method"},
      {"--threshold", "G", "Genie's limit on inequity, from 0 to 1; default: 0.3", &threshold,
       "Method"},
      {"--inequity", "NAME", "Genie's inequity index; default: gini", &inequity, "Method"},
      {"--mst", "NAME", "Spanning tree strategy; default: auto", &strategy, "Method"},
      {"--seed", "S", "Breaks ties and seeds random methods; default: 0", &seed, "Method"},

      {"-o,--out", "FILE", "The labels; default: standard output", &to.output, "Output"},
      {"--summary", "FILE", "Each cluster's size and representative (CSV)", &to.summary, "Output"},
      {"--linkage", "FILE", "The hierarchy as SciPy's linkage matrix", &to.linkage, "Output"},
      {"--newick", "FILE", "The hierarchy as a Newick tree", &to.newick, "Output"},
      {"--edges", "FILE", "The minimum spanning tree (CSV)", &to.edges, "Output"},
      {"--stats", "FILE", "Settings, cost and scores (JSON)", &to.stats, "Output"},
      {"--report", "FILE", "A page with figures that opens offline (HTML)", &to.report, "Output"},
      {"--figures", "DIR", "The report's figures as SVG files", &to.figures, "Output"},
      {"--verbatim-ids", "", "In CSV, put no apostrophe before ids that look like formulas",
       &to.verbatim_ids, "Output"},

      {"--truth", "LABELS", "Score the clusters against these labels", &truth, "Input"},
      {"--noise", "LABEL", "Do not score objects with this reference label", &noise, "Input"},
      {"--standardize", "", "Scale each column to mean 0 and deviation 1", &standardize, "Input"},
  };
  for (const io::ReadOption& option : io::read_options()) {
    all.push_back({option.flag(), std::string(option.value_name), option.help(),
                   &(reading.*option.setting), "Input"});
  }
  return all;
}

void ClusterFlags::check() const {
  if (seed && *seed < 0) {
    throw InputError(fmt::format("--seed must be at least 0, not {}", *seed));
  }
  if (truth && reading.truth_column) {
    throw InputError("--truth and --truth-column both give the reference labels; keep one");
  }
  if (noise && !truth && !reading.truth_column) {
    throw InputError("--noise names a reference label, so it needs --truth or --truth-column");
  }
  if (file == "-" && truth == "-") {
    throw InputError("the objects and --truth cannot both come from standard input");
  }
  if (file == "-" && mpi) {
    throw InputError("--mpi: every rank reads the objects, so name a file instead of -");
  }
  reading.check();
}

}  // namespace genielab::cli
