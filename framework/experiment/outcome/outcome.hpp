// All that a sweep found, as plain values: what tables, figures and the report are made from.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "cluster/hierarchy.hpp"

namespace genielab::experiment {

/// `excluded` cells were left out by the config; `pending` ones have not run yet.
enum class Status { done, not_applicable, failed, excluded, pending };

/// How a result stands to its published value. `exact`, `tie_spread` and `within` (a tolerance or
/// a limit) pass. `unchecked` values are only shown.
enum class Verdict { exact, tie_spread, within, differs, unchecked };

/// As tables spell them: "not applicable", "tie spread" and so on.
std::string_view name_of(Status status);
std::string_view name_of(Verdict verdict);

struct Published {
  double value = 0;
  Verdict verdict = Verdict::unchecked;
  /// One phrase, such as "0.899 to 0.965 over 30 seeds". May be empty.
  std::string evidence;
};

/// One data set under one method, over its seeds.
struct Entry {
  Status status = Status::pending;
  /// Why it failed or does not apply.
  std::string message;
  /// One for each seed, from 0. Empty unless done, and for a score of a set without labels.
  std::vector<double> values;
  /// The aggregate of `values`, if there are any.
  std::optional<double> value;
  std::optional<Published> published;
};

/// One figure for each column, taken over the rows.
struct Summary {
  /// "min", "q1", "median", "q3", "max", "mean" or "sd"; for a count, such as ">= 0.95".
  std::string name;
  bool higher_is_better = true;
  /// By column. Empty for a column with too few values.
  std::vector<std::optional<double>> values;
  /// By column.
  std::vector<std::optional<Published>> published;
};

/// Something measured in each cell.
struct Measure {
  std::string name;   ///< as in the config: "fm", "evaluations", "time"
  std::string title;  ///< "FM-index"
  /// A score of agreement with the labels, at most 1, where higher is better. The others are
  /// costs, where lower is.
  bool is_agreement = true;
  int decimals = 3;
};

/// Each column's values less those of the best, pair by pair.
struct Differences {
  struct OfColumn {
    std::size_t column = 0;
    double mean = 0;
    /// Half the width of the 95% confidence interval around the mean.
    double margin = 0;
    std::size_t pairs = 0;
  };

  std::size_t best = 0;
  /// Those with at least two pairs.
  std::vector<OfColumn> columns;
};

struct ScoreGrid {
  Measure measure;
  std::string aggregate;  ///< over seeds: "median", "mean", "min" or "max"
  /// Where the published values come from. Empty if there are none.
  std::string source;
  /// entries[row][column].
  std::vector<std::vector<Entry>> entries;
  /// How many rows reach the levels that the config names.
  std::vector<Summary> counts;
  /// Empty if there is only one row.
  std::vector<Summary> statistics;
  /// By column; 1 is best and ties share. Over the rows in which every column with any value has
  /// one, of which there are `ranked_rows`.
  std::vector<std::optional<double>> mean_ranks;
  std::size_t ranked_rows = 0;
  std::optional<Differences> differences;

  /// The values of the rows that have one.
  std::vector<double> column_values(std::size_t column) const;
};

/// A data set with its metric and k.
struct Row {
  std::string name;
  std::string metric;  ///< as `--metric` spells it
  std::size_t objects = 0;
  std::size_t clusters = 0;
  std::size_t seeds = 0;
  /// The config's remark on this row. May be empty.
  std::string note;
};

struct Column {
  std::string name;
  /// For people: "genie: threshold 0.3, inequity gini, mst auto".
  std::string settings;
};

struct Component {
  std::string name;
  std::string version;  ///< empty for data
  std::string sha256;
};

struct Provenance {
  Component program;
  std::vector<Component> plugins;  ///< named as in "metric euclidean"
  std::vector<Component> data;     ///< named as in the config
  std::string config_file;
  std::string config_sha256;
  std::string processor;
  std::string system;
  unsigned threads = 0;
  std::string date;  ///< ISO 8601, UTC
};

/// The hierarchy of seed 0.
struct Dendrogram {
  std::string dataset;
  std::string method;
  cluster::Hierarchy hierarchy;
  std::size_t clusters = 0;
  /// By row. Empty if the file has none.
  std::vector<std::string> ids;
  /// The reference class of each row, as an index into `class_names`. Empty without labels.
  std::vector<std::uint32_t> classes;
  std::vector<std::string> class_names;
};

/// An inequity index against the number of clusters, for the hierarchies of seed 0.
struct InequityCurves {
  struct Curve {
    std::string method;
    /// As cluster::inequity_curve gives it: entry i is for n - i clusters.
    std::vector<double> values;
  };
  std::string dataset;
  std::string index;  ///< "gini"
  std::vector<Curve> curves;
};

/// The spread of each column's values over the rows.
struct Violins {
  std::size_t score = 0;  ///< an index into Outcome::scores
};

struct Figure {
  /// Unique, and safe as the stem of a file's name.
  std::string name;
  std::string title;
  std::variant<Dendrogram, InequityCurves, Violins> content;
};

/// What a method chose by itself on a data set, under seed 0.
struct Choice {
  std::size_t row = 0;
  std::size_t column = 0;
  objects::Arguments picked;
  std::size_t noise = 0;
};

struct Outcome {
  std::string title;
  std::string description;
  std::vector<Row> rows;
  std::vector<Column> columns;
  /// At least one, in the order of the config.
  std::vector<ScoreGrid> scores;
  /// Those that the config asks for.
  std::vector<Figure> figures;
  Provenance provenance;
  /// Where anything was picked or called noise.
  std::vector<Choice> choices;
};

}  // namespace genielab::experiment
