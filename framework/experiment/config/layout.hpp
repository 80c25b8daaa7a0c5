// What a config says about its tables, checks and figures. None of it needs plugins or data, so a
// results folder can be reported without them.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "experiment/json/node.hpp"
#include "experiment/outcome/outcome.hpp"
#include "experiment/store/cell.hpp"

namespace genielab::experiment {

/// A row of a score table that counts the data sets on one side of a level.
struct Count {
  double level = 0;
  bool at_least = true;

  /// ">= 0.95" or "< 0.7".
  std::string name() const;
};

/// How a result is held against a published value.
struct Rule {
  enum class Kind { tie_spread, exact, within, at_most, at_least, show };

  Kind kind = Kind::tie_spread;
  /// The slack on either side: by default, half a unit of the published value's last decimal.
  double tolerance = 0;
  /// For `tie_spread`.
  std::size_t max_seeds = 200;
};

struct Expectation {
  std::size_t measure = 0;
  /// Nothing for a value of the summary or count that `summary` names.
  std::optional<std::size_t> row;
  std::string summary;
  std::size_t column = 0;
  double value = 0;
  Rule rule;
};

struct FigureRequest {
  enum class Kind { dendrogram, inequity, violins };

  Kind kind = Kind::dendrogram;
  std::string name;
  std::string title;
  std::size_t row = 0;
  std::vector<std::size_t> columns;
  /// Of an `inequity` figure, as `--inequity` spells it.
  std::string index;
  /// Of `violins`.
  std::size_t measure = 0;
};

struct Layout {
  std::string title;
  std::string description;
  /// Without those whose cells are all excluded. What depends on data or plugins is left blank.
  std::vector<Row> rows;
  std::vector<Column> columns;
  /// The names of the rows and columns that were left out for that reason.
  std::vector<std::string> dropped_rows;
  std::vector<std::string> dropped_columns;
  /// excluded[row][column].
  std::vector<std::vector<bool>> excluded;

  std::vector<Measure> measures;
  std::string aggregate;
  std::vector<Count> counts;
  std::vector<Expectation> expectations;
  /// By measure: where its published values come from.
  std::vector<std::string> sources;
  std::vector<FigureRequest> figures;

  bool is_timed() const;
  /// For messages.
  std::string label(const Cell& cell) const;
};

/// From a resolved config. Throws InputError.
Layout read_layout(const Node& config);

/// The parts of read_layout that refer to rows, columns and measures, once those are there.
void read_expectations(const Node& expected, Layout& layout);
void read_figures(const Node& figures, Layout& layout);

template <class Named>
std::vector<std::string> names_in(const Named& items) {
  std::vector<std::string> names;
  names.reserve(items.size());
  for (const auto& item : items) {
    names.emplace_back(item.name);
  }
  return names;
}

}  // namespace genielab::experiment
