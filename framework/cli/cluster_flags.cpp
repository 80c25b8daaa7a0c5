#include "cli/cluster_flags.hpp"

#include <fmt/format.h>

#include "objects/errors.hpp"

namespace genielab::cli {

std::vector<Option> ClusterFlags::options() {
  report::Destinations& to = destinations;
  std::vector<Option> all{
      {"FILE", "", "The objects, plain or gzipped; - for standard input", &file, "Arguments"},
      {"-k,--clusters", "K", "Number of clusters: 3, 2,5,10, 2-6 or auto; default: suggest some",
       &clusters},
      {"--height", "H", "Cut at this height instead", &height},
      environment.threads_option(),
      environment.plugin_dir_option(),
      {"--mpi", "", "Divide the tree among the ranks of mpirun or srun", &mpi},

      {"--method", "NAME[:key=value,...]", "genie (default), auto, single, hdbscan, ward and more",
       &method, "Method"},
      {"--threshold", "G", "Genie's limit on inequity, from 0 to 1 or auto; default: 0.3",
       &threshold, "Method"},
      {"--inequity", "NAME", "Genie's inequity index; default: gini", &inequity, "Method"},
      {"--mst", "NAME", "Spanning tree strategy; default: auto", &strategy, "Method"},
      {"--mutual-reachability", "M", "Part objects by at least the distance to their M-th nearest",
       &mutual_reachability, "Method"},
      {"--outliers", "", "Mark outliers as noise, which is cluster 0", &outliers, "Method"},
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
  };
  input.add_options(all);
  return all;
}

void ClusterFlags::check() const {
  if (truth && input.reading.truth_column) {
    throw InputError("--truth and --truth-column both give the reference labels; keep one");
  }
  if (noise && !truth && !input.reading.truth_column) {
    throw InputError("--noise names a reference label, so it needs --truth or --truth-column");
  }
  if (file == "-" && truth == "-") {
    throw InputError("the objects and --truth cannot both come from standard input");
  }
  if (file == "-" && mpi) {
    throw InputError("--mpi: every rank reads the objects, so name a file instead of -");
  }
  input.check();
}

cluster::Method ClusterFlags::choose_method(const host::Registry& registry) const {
  // In scikit-learn, `linkage` chooses the method.
  for (const std::string& name : cluster::method_names(registry)) {
    if (destinations.linkage == name) {
      throw InputError(fmt::format(
          "--linkage names a file to write; use --method {0} for the method, or ./{0} for the file",
          name));
    }
  }
  host::Arguments settings;
  const auto add = [&](const char* key, const auto& flag) {
    if (flag) {
      settings[key] = *flag;
    }
  };
  add("threshold", threshold);
  add("inequity", inequity);
  add("mst", strategy);
  add("mutual_reachability", mutual_reachability);
  add("outliers", outliers ? std::optional(true) : std::nullopt);
  return cluster::choose_method(registry, host::parse_spec(method), settings);
}

}  // namespace genielab::cli
