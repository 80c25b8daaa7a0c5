#include "experiment/analysis.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "cluster/ranking.hpp"
#include "cluster/scores.hpp"
#include "io/text.hpp"
#include "objects/errors.hpp"
#include "objects/memory.hpp"
#include "objects/nearest_name.hpp"

namespace genielab::experiment {
namespace {

constexpr std::size_t cut_limit = 1000;

/// "5" or "2-6", as its first and last number.
std::pair<std::int64_t, std::int64_t> parse_count_range(std::string_view text) {
  const char* const end = text.data() + text.size();
  std::int64_t first = 0;
  std::from_chars_result parsed = std::from_chars(text.data(), end, first);
  std::int64_t last = first;
  if (parsed.ec == std::errc() && parsed.ptr != end && *parsed.ptr == '-') {
    parsed = std::from_chars(parsed.ptr + 1, end, last);
  }
  if (parsed.ec != std::errc() || parsed.ptr != end || last < first) {
    throw InputError(fmt::format(
        "-k: \"{}\" is not a whole number or a rising range; write -k 3, -k 2,5,10 or -k 2-6",
        text));
  }
  return {first, last};
}

std::optional<std::uint32_t> noise_class(const objects::Labels& reference,
                                         const std::optional<std::string>& noise) {
  if (!noise) {
    return std::nullopt;
  }
  const std::optional<std::uint32_t> found = reference.find(*noise);
  if (!found) {
    throw InputError(fmt::format("--noise: no object has the reference label \"{}\"; {}", *noise,
                                 objects::suggest_name(*noise, reference.names)));
  }
  return found;
}

void check_room_for_cuts(std::size_t cuts, std::size_t objects, const host::Job& job) {
  const std::uint64_t bytes = sizeof(cluster::Partition::value_type) * cuts * objects;
  if (bytes > job.memory_budget) {
    throw InputError(fmt::format(
        "{} cuts of {} objects need {} of memory, but there is {}; list fewer, or use --linkage",
        cuts, objects, objects::size_text(bytes), objects::size_text(job.memory_budget)));
  }
}

void cut_hierarchy(Analysis& analysis, const host::Job& job) {
  const Request& request = analysis.request;
  const cluster::Hierarchy& hierarchy = *analysis.clustering.hierarchy;
  for (const std::size_t clusters : request.cuts.clusters) {
    analysis.cuts.push_back({clusters});
  }
  if (request.cuts.height) {
    analysis.cuts.push_back({cluster::clusters_at_height(hierarchy, *request.cuts.height)});
  }
  if (request.cuts.empty()) {
    analysis.suggestions = cluster::suggest_cuts(request.problem, hierarchy, job);
  }
  if (request.dataset.truth || request.wants_medoids) {
    for (const cluster::Suggestion& suggestion : analysis.suggestions) {
      analysis.cuts.push_back({suggestion.clusters});
    }
  }
  job.pool.for_each(analysis.cuts.size(), [&](std::size_t i, unsigned) {
    analysis.cuts[i].partition = cluster::cut(hierarchy, analysis.cuts[i].clusters);
  });
}

void run_for_each_count(Analysis& analysis, cluster::Clusterer& clusterer, const host::Job& job) {
  for (const std::size_t clusters : analysis.request.cuts.clusters) {
    cluster::Clustering run = clusterer.run(analysis.request.method, clusters, job);
    analysis.clustering.evaluations += run.evaluations;
    analysis.clustering.seconds += run.seconds;
    const std::size_t found = cluster::cluster_sizes(run.partition).size();
    if (found < clusters) {
      analysis.warnings.push_back(
          fmt::format("the method found only {} of the k = {} clusters", found, clusters));
    }
    analysis.cuts.push_back({clusters, std::move(run.partition)});
  }
}

bool splits_equal_objects(const Analysis& analysis, const Cut& cut, const host::Job& job) {
  if (const auto& hierarchy = analysis.clustering.hierarchy) {
    const auto undone = std::span(hierarchy->merges).last(cut.clusters - 1);
    return std::any_of(undone.begin(), undone.end(), [](auto& m) { return m.distance == 0; });
  }
  const auto [rows, repeats] = cluster::rank_objects(analysis.request.problem.objects, 0, job.pool);
  for (std::size_t rank = 1; rank < rows.size(); ++rank) {
    if (repeats[rank] && cut.partition[rows[rank]] != cut.partition[rows[rank - 1]]) {
      return true;
    }
  }
  return false;
}

void warn_of_split_objects(Analysis& analysis, const host::Job& job) {
  std::optional<std::size_t> least;
  for (const Cut& cut : analysis.cuts) {
    if ((!least || cut.clusters < *least) && splits_equal_objects(analysis, cut, job)) {
      least = cut.clusters;
    }
  }
  if (least) {
    analysis.warnings.push_back(
        fmt::format("equal objects were split to make k = {} clusters; a smaller k keeps objects "
                    "at distance 0 together",
                    *least));
  }
}

}  // namespace

std::vector<std::int64_t> parse_cluster_counts(std::string_view text) {
  std::vector<std::int64_t> counts;
  for (const std::string_view item : io::split(text, ',')) {
    const auto [first, last] = parse_count_range(item);
    for (std::int64_t step = 0; step == 0 || counts.back() < last; ++step) {
      if (std::find(counts.begin(), counts.end(), first + step) != counts.end()) {
        throw InputError(fmt::format("-k lists {} twice; keep one", first + step));
      }
      if (counts.size() == cut_limit) {
        throw InputError(fmt::format(
            "-k lists more than {} cuts; --linkage writes the whole hierarchy", cut_limit));
      }
      counts.push_back(first + step);
    }
  }
  return counts;
}

void check_cuts(const Cuts& cuts, const cluster::Method& method) {
  if (cuts.height && !cuts.clusters.empty()) {
    throw InputError("-k and --height both say where to cut; keep one");
  }
  if (cuts.height && *cuts.height < 0) {
    throw InputError(fmt::format("--height must be at least 0, not {}", *cuts.height));
  }
  if (cuts.clusters.empty() && !cluster::is_hierarchical(method)) {
    throw InputError(
        fmt::format("{} builds no hierarchy to cut; give the number of clusters with -k",
                    std::get<host::Configured>(method).plugin().title()));
  }
}

Analysis analyse(Request request, const host::Job& job) {
  const std::optional<objects::Labels>& truth = request.dataset.truth;
  for (const std::int64_t clusters : request.cuts.clusters) {
    cluster::check_cluster_count(clusters, request.problem.objects.count);
  }
  check_room_for_cuts(request.cuts.clusters.size(), request.problem.objects.count, job);
  if (truth) {
    noise_class(*truth, request.noise);  // refuses an unknown label before the work
  }

  cluster::Clusterer clusterer(request.problem);
  Analysis analysis{std::move(request)};
  if (cluster::is_hierarchical(analysis.request.method)) {
    analysis.clustering = clusterer.run(analysis.request.method, std::nullopt, job);
    cut_hierarchy(analysis, job);
  } else {
    run_for_each_count(analysis, clusterer, job);
  }
  warn_of_split_objects(analysis, job);

  for (Cut& cut : analysis.cuts) {
    if (truth) {
      cut.scores = score_against(*truth, cut.partition, analysis.request.noise);
    }
    if (analysis.request.wants_medoids) {
      cut.medoids = cluster::medoids(analysis.request.problem, cut.partition, job);
    }
  }
  return analysis;
}

std::vector<double> score_against(const objects::Labels& reference,
                                  std::span<const std::uint32_t> found,
                                  const std::optional<std::string>& noise) {
  const cluster::Contingency table(reference.classes, found, noise_class(reference, noise));
  std::vector<double> values;
  for (const cluster::Score& score : cluster::all_scores()) {
    values.push_back(score.of(table));
  }
  return values;
}

}  // namespace genielab::experiment
