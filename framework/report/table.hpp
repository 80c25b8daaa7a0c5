// Tables apart from their format. All text is raw: each renderer escapes it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include <cstdint>
#include "experiment/outcome/outcome.hpp"

namespace genielab::report {

struct TableCell {
  /// What people see: a rounded number, or a word such as "n/a".
  std::string text;
  /// The number in full, if the cell is one.
  std::optional<double> number;
  /// The best of its row, as rounded. Several cells may share that.
  bool best = false;
};

inline TableCell whole_cell(std::uint64_t number) { return {std::to_string(number), number}; }

struct TableRow {
  std::string name;
  std::vector<TableCell> cells;
  /// Whether a rule goes above it.
  bool starts_section = false;
};

struct Table {
  /// Safe as the stem of a file's name, and unique among the tables of an outcome.
  std::string name;
  std::string title;
  /// The heading over the rows' names.
  std::string corner;
  std::vector<std::string> columns;
  std::vector<TableRow> rows;
  /// Lines that go below it.
  std::vector<std::string> notes;
};

/// For each column, whether it holds any number, and so is aligned to the right.
std::vector<bool> numeric_columns(const Table& table);

/// Data sets by methods, then the count rows. Named after the score: "fm".
Table score_table(const experiment::Outcome& outcome, const experiment::ScoreGrid& grid);

/// The statistics and the mean ranks, by methods: "fm-summary". No rows for a single data set.
Table summary_table(const experiment::Outcome& outcome, const experiment::ScoreGrid& grid);

/// A row for each method, with its mean difference from the best and the interval:
/// "fm-differences".
Table differences_table(const experiment::Outcome& outcome, const experiment::ScoreGrid& grid);

/// A row for each published value, with ours, the verdict and its evidence: "fm-check".
Table check_table(const experiment::Outcome& outcome, const experiment::ScoreGrid& grid);

/// Those four for each score, less the ones without rows.
std::vector<Table> tables_of(const experiment::Outcome& outcome);

/// Every name that those can have, under any config.
std::vector<std::string> all_table_names();

/// Aligned for a terminal, with its title and notes. An asterisk marks the best cells.
std::string table_as_text(const Table& table);

/// The header and the rows, with numbers in full.
std::string table_as_csv(const Table& table);

}  // namespace genielab::report
