// The one-cell experiment of `genielab cluster`: one data set under one method, cut in several
// ways.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "cluster/clusterer.hpp"
#include "cluster/medoids.hpp"
#include "cluster/suggestions.hpp"
#include "objects/dataset.hpp"

namespace genielab::experiment {

/// Where to cut: at numbers of clusters, at a height, where the data choose, or, with none of
/// those, wherever it seems plausible.
struct Cuts {
  std::vector<std::int64_t> clusters;
  std::optional<double> height;
  bool automatic = false;

  bool empty() const { return clusters.empty() && !height && !automatic; }

  /// As Clusterer::run takes them, but for a height. Throws InputError if one is out of range.
  std::vector<std::size_t> counts(std::size_t objects) const;
};

/// From "3", "2,5,10", "2-6" or "auto", and a height. A tree method that cannot do without k gets
/// "auto". Throws InputError if the method cannot give those cuts.
Cuts choose_cuts(const std::optional<std::string>& clusters, std::optional<double> height,
                 const cluster::Method& method);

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
  bool wants_pictures = false;
};

struct Cut : cluster::Cut {
  /// In the order of cluster::all_scores(). Empty without reference labels.
  std::vector<double> scores;
  /// By cluster. Empty unless wanted.
  std::vector<cluster::Medoid> medoids;
};

struct Analysis {
  Request request;
  /// Without its cuts, which are below. The cost is that of all of them.
  cluster::Clustering clustering;
  /// Only if no cut was asked for.
  std::vector<cluster::Suggestion> suggestions;
  /// Those asked for; or else those suggested, if there is something to score or summarise.
  std::vector<Cut> cuts;
  /// For pictures, if no cut was asked for: the one that `-k auto` gives.
  std::optional<Cut> automatic;

  /// The one that pictures show. May be null.
  const Cut* shown_cut() const;
};

/// `clusterer` is for the request's problem. Of a team, only one member calls this, and the others
/// run the method for Cuts::counts(). Throws as Clusterer::run does; for a bad k or noise label,
/// before any work.
Analysis analyse(Request request, cluster::Clusterer& clusterer, const host::Job& job);

/// Every score, in the order of cluster::all_scores(). Throws InputError if no object has the
/// label `noise`.
std::vector<double> score_against(const objects::Labels& reference,
                                  std::span<const std::uint32_t> found,
                                  const std::optional<std::string>& noise);

}  // namespace genielab::experiment
