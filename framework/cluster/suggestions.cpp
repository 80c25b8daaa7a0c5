#include "cluster/suggestions.hpp"

#include <algorithm>

#include "cluster/silhouette.hpp"

namespace genielab::cluster {
namespace {

constexpr std::size_t most_suggested_clusters = 100;
constexpr std::size_t silhouette_picks = 3;
constexpr std::size_t gap_picks = 2;

/// Entry k is for the cut into k clusters.
std::vector<double> height_gaps(const Hierarchy& hierarchy, std::size_t most) {
  const std::vector<double> heights = level_heights(hierarchy);
  std::vector<double> gaps(most + 1, 1.0);
  for (std::size_t clusters = 2; clusters <= most; ++clusters) {
    const double next = heights[hierarchy.count() - clusters];
    const double last = heights[hierarchy.count() - clusters - 1];
    if (next > last) {
      gaps[clusters] = last > 0 ? next / last : infinity;
    }
  }
  return gaps;
}

/// The places of the highest local maxima above `floor`. A plateau counts at its start.
std::vector<std::size_t> highest_peaks(const std::vector<double>& values, double floor,
                                       std::size_t count) {
  std::vector<std::size_t> peaks;
  for (std::size_t i = 2; i < values.size(); ++i) {
    const bool falls_after = i + 1 == values.size() || values[i] >= values[i + 1];
    if (values[i] > floor && values[i] > values[i - 1] && falls_after) {
      peaks.push_back(i);
    }
  }
  std::stable_sort(peaks.begin(), peaks.end(),
                   [&](std::size_t a, std::size_t b) { return values[a] > values[b]; });
  peaks.resize(std::min(peaks.size(), count));
  return peaks;
}

}  // namespace

std::vector<Suggestion> suggest_cuts(const Problem& problem, const Hierarchy& hierarchy,
                                     const host::Job& job) {
  if (hierarchy.count() < 3) {
    return {};
  }
  const auto most = std::clamp<std::size_t>(hierarchy.count() / 2, 2, most_suggested_clusters);
  const std::vector<double> widths = silhouettes(problem, hierarchy, most, job);
  const std::vector<double> gaps = height_gaps(hierarchy, most);
  const std::vector<std::size_t> by_width = highest_peaks(widths, 0, silhouette_picks);
  const std::vector<std::size_t> by_gap = highest_peaks(gaps, 1, gap_picks);

  std::vector<Suggestion> suggestions;
  const auto add = [&](std::size_t clusters, std::string_view evidence) {
    const auto listed = std::find_if(suggestions.begin(), suggestions.end(),
                                     [&](const Suggestion& s) { return s.clusters == clusters; });
    if (listed == suggestions.end()) {
      suggestions.push_back({clusters, widths[clusters], gaps[clusters], evidence});
    } else {
      listed->evidence = "both";
    }
  };
  for (std::size_t place = 0; place < std::max(silhouette_picks, gap_picks); ++place) {
    if (place < by_width.size()) {
      add(by_width[place], "silhouette");
    }
    if (place < by_gap.size()) {
      add(by_gap[place], "gap");
    }
  }
  std::stable_partition(suggestions.begin(), suggestions.end(),
                        [](const Suggestion& s) { return s.evidence == "both"; });
  return suggestions;
}

}  // namespace genielab::cluster
