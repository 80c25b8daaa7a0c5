// The one-cell experiment of `genielab cluster`: one data set under one method, cut in several
// ways.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "cluster/clusterer.hpp"
#include "cluster/medoids.hpp"
#include "cluster/suggestions.hpp"
#include "objects/dataset.hpp"

namespace genielab::experiment {

/// Where to cut: at numbers of clusters, at a height, or, with neither, where it seems plausible.
struct Cuts {
  std::vector<std::int64_t> clusters;
  std::optional<double> height;

  bool empty() const { return clusters.empty() && !height; }
};

/// "3", "2,5,10" or "2-6". Throws InputError.
std::vector<std::int64_t> parse_cluster_counts(std::string_view text);

/// Throws InputError if the method cannot give those cuts.
void check_cuts(const Cuts& cuts, const cluster::Method& method);

/// What it refers to must outlive it.
struct Request {
  std::string file;  ///< as people should see it
  const objects::Dataset& dataset;
  cluster::Problem problem;
  cluster::Method method;
  Cuts cuts;
  /// The reference label that scores leave out.
  std::optional<std::string> noise;
  bool wants_medoids = false;
};

struct Cut {
  std::size_t clusters = 0;
  cluster::Partition partition;
  /// In the order of cluster::all_scores(). Empty without reference labels.
  std::vector<double> scores;
  /// By cluster. Empty unless wanted.
  std::vector<cluster::Medoid> medoids;
};

struct Analysis {
  Request request;
  /// Its partition is empty. For a method without a hierarchy, the cost is that of all cuts.
  cluster::Clustering clustering;
  /// Only if no cut was asked for.
  std::vector<cluster::Suggestion> suggestions;
  /// Those asked for; or else those suggested, if there is something to score or summarise.
  std::vector<Cut> cuts;
  std::vector<std::string> warnings;
};

/// Throws as Clusterer::run does; for a bad k or noise label, before any work.
Analysis analyse(Request request, const host::Job& job);

/// Every score, in the order of cluster::all_scores(). Throws InputError if no object has the
/// label `noise`.
std::vector<double> score_against(const objects::Labels& reference,
                                  std::span<const std::uint32_t> found,
                                  const std::optional<std::string>& noise);

}  // namespace genielab::experiment
