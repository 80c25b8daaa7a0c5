// An analysis in the formats that other tools read. docs/cluster.md describes each.
// Numbers are written in the fewest digits that read back to the same double.
#pragma once

#include <span>
#include <string>

#include "experiment/analysis.hpp"
#include "io/csv.hpp"
#include "io/output_file.hpp"

namespace genielab::report {

/// Each member writes one whole file, without committing it.
class Exporter {
 public:
  Exporter(const experiment::Analysis& analysis, const host::ThreadPool& pool,
           io::Formulas formulas)
      : analysis_(analysis), pool_(pool), formulas_(formulas) {}

  void labels(io::OutputFile& file) const;
  void suggestions(io::OutputFile& file) const;
  /// Needs medoids.
  void summary(io::OutputFile& file) const;
  /// Needs a hierarchy.
  void linkage(io::OutputFile& file) const;
  /// Needs a spanning tree.
  void edges(io::OutputFile& file) const;

 private:
  template <class AppendLine>
  void write_lines(io::OutputFile& file, std::size_t count, AppendLine append_line) const;
  void append_id(std::string& out, std::size_t row) const;

  const experiment::Analysis& analysis_;
  const host::ThreadPool& pool_;
  io::Formulas formulas_;
};

/// CSV `score,value`, from values in the order of cluster::all_scores().
std::string scores_as_csv(std::span<const double> scores);

/// For people: "fm 0.923, ari 0.886, ...".
std::string scores_as_text(std::span<const double> scores);

/// "k = 3, threshold = 0.5".
std::string picks_as_text(const objects::Arguments& picked);

}  // namespace genielab::report
