#include "cluster/clusterer.hpp"

#include <fmt/core.h>

#include <chrono>
#include <numeric>

#include "cluster/genie.hpp"
#include "cluster/ranking.hpp"
#include "host/calls.hpp"
#include "objects/errors.hpp"

namespace genielab::cluster {
namespace {

class Stopwatch {
 public:
  double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

}  // namespace

Clustering Clusterer::run(const Method& method, std::optional<std::size_t> clusters,
                          const host::Job& job) {
  if (problem_.objects.count == 0) {
    throw InputError("there are no objects to cluster");
  }
  if (clusters) {
    check_cluster_count(static_cast<std::int64_t>(*clusters), problem_.objects.count);
  }
  const auto* settings = std::get_if<Genie>(&method);
  Clustering result = settings != nullptr
                          ? run_genie(*settings, job)
                          : run_plugin(std::get<host::Configured>(method), clusters, job);
  if (clusters && result.hierarchy) {
    const Stopwatch cutting;
    result.partition = cut(*result.hierarchy, *clusters);
    result.seconds += cutting.seconds();
  }
  return result;
}

Clustering Clusterer::run_genie(const Genie& settings, const host::Job& job) {
  const std::string key = settings.strategy.spec();
  if (!trees_.contains(key)) {
    const Stopwatch building;
    auto built = std::make_shared<SpanningTree>(spanning_tree(problem_, settings.strategy, job));
    trees_[key] = {std::move(built), building.seconds()};
  }
  const auto& [tree, tree_seconds] = trees_[key];
  const Stopwatch merging;
  Hierarchy hierarchy = genie(*tree, settings.inequity, settings.threshold, job);
  return {tree, std::move(hierarchy), {}, tree->evaluations, tree_seconds + merging.seconds()};
}

Clustering Clusterer::run_plugin(const host::Configured& method,
                                 std::optional<std::size_t> clusters, const host::Job& job) const {
  const bool hierarchical = host::is_hierarchical(method.plugin());
  if (!hierarchical && !clusters) {
    throw InputError(fmt::format("{} gives no hierarchy, so it needs the number of clusters, k",
                                 method.plugin().title()));
  }
  const Stopwatch running;
  std::vector<std::uint32_t> rows(problem_.objects.count);
  if (host::wants_file_order(method)) {
    std::iota(rows.begin(), rows.end(), 0);
  } else {
    rows = rank_objects(problem_.objects, problem_.seed, job.pool).rows;
  }
  const host::Space space(problem_.metric, problem_.objects, rows, job, problem_.cache);

  Clustering result;
  if (hierarchical) {
    result.hierarchy = Hierarchy{host::call_hierarchy(method, space, problem_.seed, job), {}};
    for (Edge& merge : result.hierarchy->merges) {
      merge = {rows[merge.from], rows[merge.to], merge.distance};
    }
  } else {
    const auto by_rank = host::call_partition(method, space, *clusters, problem_.seed, job);
    std::vector<std::uint32_t> by_row(rows.size());
    for (std::size_t rank = 0; rank < rows.size(); ++rank) {
      by_row[rows[rank]] = by_rank[rank];
    }
    result.partition = number_by_appearance(std::move(by_row));
  }
  result.evaluations = space.evaluations();
  result.seconds = running.seconds();
  return result;
}

}  // namespace genielab::cluster
