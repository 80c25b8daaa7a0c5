#include "experiment/analysis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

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
        "-k: \"{}\" is not a whole number or a rising range; write -k 3, -k 2,5,10, -k 2-6 or "
        "-k auto",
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

/// The numbers of clusters that only the hierarchy can tell.
std::vector<std::size_t> counts_from_hierarchy(Analysis& analysis, cluster::Fitted& fitted,
                                               const host::Job& job) {
  const Request& request = analysis.request;
  if (request.cuts.height) {
    return {cluster::clusters_at_height(*analysis.clustering.hierarchy, *request.cuts.height)};
  }
  std::vector<std::size_t> counts;
  if (request.cuts.empty()) {
    analysis.suggestions = cluster::suggest_cuts(fitted, *analysis.clustering.hierarchy, job);
  }
  if (request.dataset.truth || request.wants_medoids) {
    for (const cluster::Suggestion& suggestion : analysis.suggestions) {
      counts.push_back(suggestion.clusters);
    }
  }
  return counts;
}

Cut described(cluster::Cut plain, const Request& request, cluster::Fitted& fitted,
              const host::Job& job) {
  Cut cut{std::move(plain)};
  if (request.dataset.truth) {
    cut.scores = score_against(*request.dataset.truth, cut.partition, request.noise);
  }
  if (request.wants_medoids) {
    cut.medoids = cluster::medoids(fitted, cut.partition, job);
  }
  return cut;
}

/// Nobody asked for it, so the analysis stands without it.
void add_automatic_cut(Analysis& analysis, cluster::Clusterer& clusterer, const host::Job& job) {
  try {
    cluster::Clustering chosen =
        clusterer.run(analysis.request.method, std::array{cluster::auto_k}, job);
    analysis.automatic =
        described(std::move(chosen.cuts.front()), analysis.request, clusterer.fitted(), job);
  } catch (const InputError& error) {
    analysis.clustering.warnings.push_back(
        fmt::format("the report lacks the automatic choice of k: {}", error.what()));
  }
}

}  // namespace

std::vector<std::size_t> Cuts::counts(std::size_t objects) const {
  for (const std::int64_t count : clusters) {
    cluster::check_cluster_count(count, objects);
  }
  return automatic ? std::vector{cluster::auto_k}
                   : std::vector<std::size_t>(clusters.begin(), clusters.end());
}

Cuts choose_cuts(const std::optional<std::string>& clusters, std::optional<double> height,
                 const cluster::Method& method) {
  Cuts cuts{.height = height, .automatic = clusters == "auto"};
  if (clusters && !cuts.automatic) {
    cuts.clusters = parse_cluster_counts(*clusters);
    cluster::check_takes_k(method);
  }
  if (height && clusters) {
    throw InputError("-k and --height both say where to cut; keep one");
  }
  if (height && *height < 0) {
    throw InputError(fmt::format("--height must be at least 0, not {}", *height));
  }
  if (!clusters && !method.has_one_hierarchy()) {
    if (height || !method.tree) {
      throw InputError(fmt::format("{} builds {} to cut; {}", method.plugin.plugin().title(),
                                   method.is_hierarchical() ? "no one hierarchy" : "no hierarchy",
                                   method.always_chooses_k()
                                       ? "leave out --height"
                                       : "give the number of clusters with -k"));
    }
    cuts.automatic = true;
  }
  return cuts;
}

const Cut* Analysis::shown_cut() const {
  if (automatic) {
    return &*automatic;
  }
  return cuts.empty() ? nullptr : &cuts.front();
}

Analysis analyse(Request request, cluster::Clusterer& clusterer, const host::Job& job) {
  const std::size_t count = request.problem.objects.count;
  const std::vector<std::size_t> asked = request.cuts.counts(count);
  check_room_for_cuts(asked.size(), count, job);
  if (request.dataset.truth) {
    noise_class(*request.dataset.truth, request.noise);  // refuses an unknown label before the work
  }

  Analysis analysis{std::move(request)};
  const cluster::Method& method = analysis.request.method;
  analysis.clustering = clusterer.run(method, asked, job);
  host::Job alone = job;
  alone.team = nullptr;
  cluster::Fitted& fitted = clusterer.fitted();
  if (const auto later = counts_from_hierarchy(analysis, fitted, alone); !later.empty()) {
    analysis.clustering = clusterer.run(method, later, alone);
  }
  if (const std::optional<double> height = analysis.request.cuts.height) {
    if (auto warning = cluster::height_warning(*analysis.clustering.hierarchy, *height)) {
      analysis.clustering.warnings.push_back(std::move(*warning));
    }
  }
  for (cluster::Cut& cut : std::exchange(analysis.clustering.cuts, {})) {
    analysis.cuts.push_back(described(std::move(cut), analysis.request, fitted, alone));
  }
  if (analysis.request.cuts.empty() && analysis.request.wants_pictures) {
    add_automatic_cut(analysis, clusterer, alone);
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
