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

/// The k with the highest values above `floor`, best first, and the smaller k first among equals.
std::vector<std::size_t> best_counts(const std::vector<double>& values, double floor,
                                     std::size_t picks) {
  std::vector<std::size_t> counts;
  for (std::size_t clusters = 2; clusters < values.size(); ++clusters) {
    if (values[clusters] > floor) {
      counts.push_back(clusters);
    }
  }
  std::stable_sort(counts.begin(), counts.end(),
                   [&](std::size_t a, std::size_t b) { return values[a] > values[b]; });
  counts.resize(std::min(counts.size(), picks));
  return counts;
}

}  // namespace

std::vector<Suggestion> suggest_cuts(Fitted& fitted, const Hierarchy& hierarchy,
                                     const host::Job& job) {
  if (hierarchy.count() < 3) {
    return {};
  }
  const auto most = std::clamp<std::size_t>(hierarchy.count() / 2, 2, most_suggested_clusters);
  const std::vector<double> widths = silhouettes(fitted, hierarchy, most, job);
  const std::vector<double> gaps = height_gaps(hierarchy, most);
  const std::vector<std::size_t> by_width = best_counts(widths, 0, silhouette_picks);
  const std::vector<std::size_t> by_gap = best_counts(gaps, 1, gap_picks);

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
