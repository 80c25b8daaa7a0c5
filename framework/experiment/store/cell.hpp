// A cell is one data set, with its metric, under one method and one seed.
#pragma once

#include <compare>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "experiment/json/node.hpp"
#include "experiment/outcome/outcome.hpp"

namespace genielab::experiment {

/// The version of cell records, manifest.json and results.csv. Later builds read every earlier one.
inline constexpr std::int64_t results_format = 1;

struct Cell {
  std::size_t row = 0;
  std::size_t column = 0;
  std::size_t seed = 0;

  bool operator==(const Cell&) const = default;
  std::strong_ordering operator<=>(const Cell&) const = default;
};

/// What the figures need of a cell.
struct Drawing {
  /// Its names are blank, and so is all of it unless a dendrogram is wanted.
  Dendrogram dendrogram;
  /// By FigureRequest::index.
  std::map<std::string, std::vector<double>> curves;
};

struct CellResult {
  /// Done, not applicable or failed.
  Status status = Status::done;
  std::string message;
  /// The values of k: several if the set's label files differ in that.
  std::vector<std::size_t> clusters;
  /// The SHA-256 of the clusters' numbers, from 1 and one a line, for each k in turn. Noise
  /// is 0.
  std::string partition;
  /// The best over the set's label files.
  std::map<std::string, double> scores;
  std::uint64_t evaluations = 0;
  double seconds = 0;
  /// The strategy that built the tree, and its library's digest. Empty but for a tree method.
  std::string strategy;
  std::string strategy_sha256;
  bool approximate = false;
  /// Of the first cut: the settings that the method chose, and the objects that it called noise.
  objects::Arguments picked;
  std::size_t noise = 0;
  /// Null unless a figure needs it.
  std::shared_ptr<const Drawing> drawing;
};

using Results = std::map<Cell, CellResult>;

/// Takes each result as it is finished, from any thread.
using ResultSink = std::function<void(const Cell&, CellResult)>;

Node write_record(const CellResult& result);

/// Ignores keys that it does not know. Throws InputError.
CellResult read_record(const Node& record);

}  // namespace genielab::experiment
