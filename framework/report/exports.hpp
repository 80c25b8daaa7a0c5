// An analysis in the formats that other tools read. docs/cluster.md describes each.
// Numbers are written in the fewest digits that read back to the same double.
#pragma once

#include <span>
#include <string>

#include "data/csv.hpp"
#include "data/output_file.hpp"
#include "experiment/analysis.hpp"

namespace genielab::report {

/// Each member writes one whole file, without committing it.
class Exporter {
 public:
  Exporter(const experiment::Analysis& analysis, const host::ThreadPool& pool,
           data::Formulas formulas)
      : analysis_(analysis), pool_(pool), formulas_(formulas) {}

  void labels(data::OutputFile& file) const;
  void suggestions(data::OutputFile& file) const;
  /// Needs medoids.
  void summary(data::OutputFile& file) const;
  /// Needs a hierarchy.
  void linkage(data::OutputFile& file) const;
  /// Needs a spanning tree.
  void edges(data::OutputFile& file) const;

 private:
  template <class AppendLine>
  void write_lines(data::OutputFile& file, std::size_t count, AppendLine append_line) const;
  void append_id(std::string& out, std::size_t row) const;

  const experiment::Analysis& analysis_;
  const host::ThreadPool& pool_;
  data::Formulas formulas_;
};

/// CSV `score,value`, from values in the order of cluster::all_scores().
std::string scores_as_csv(std::span<const double> scores);

/// For people: "fm 0.923, ari 0.886, ...".
std::string scores_as_text(std::span<const double> scores);

}  // namespace genielab::report
