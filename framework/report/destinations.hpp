// Where the results of `genielab cluster` go.
#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>

#include "experiment/analysis.hpp"

namespace genielab::report {

/// A path of "-" is standard output. Nothing is computed for a result that has no path.
struct Destinations {
  using Path = std::optional<std::string>;

  /// For the labels or the suggested k. By default standard output, unless another result has it.
  Path output;
  Path summary;
  Path linkage;
  Path newick;
  Path edges;
  Path stats;
  Path report;
  /// A folder, which is made if need be.
  Path figures;
  /// Whether ids go into CSV without the guard against spreadsheet formulas.
  bool verbatim_ids = false;

  bool need_pictures() const { return report || figures; }
  bool need_medoids() const { return summary || need_pictures(); }

  /// Call it before the work. Throws InputError for a result that the method does not give, and as
  /// io::check_outputs does.
  void check(const cluster::Method& method, std::span<const std::filesystem::path> inputs) const;

  /// No file is replaced until all have been written. Throws Failure.
  void write(const experiment::Analysis& analysis, const host::ThreadPool& pool) const;
};

}  // namespace genielab::report
