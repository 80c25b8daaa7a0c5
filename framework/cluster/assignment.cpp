#include "cluster/assignment.hpp"

#include <fmt/format.h>

#include "cluster/method.hpp"
#include "objects/errors.hpp"
#include "objects/validation.hpp"

namespace genielab::cluster {
namespace {

std::string shape_text(const objects::Objects& objects) {
  const bool has_dimension =
      objects.kind == objects::Kind::vectors || objects.kind == objects::Kind::point_sets;
  const std::string kind(objects::name_of(objects.kind));
  return has_dimension ? fmt::format("{} of dimension {}", kind, objects.dimension) : kind;
}

std::vector<std::uint32_t> least_entries(const objects::Objects& distances,
                                         const Ranking& ranking) {
  std::vector<std::uint32_t> nearest(distances.count, noise);
  std::vector<double> scratch;
  for (std::size_t newcomer = 0; newcomer < distances.count; ++newcomer) {
    const std::span<const double> entries = distances.values_of(newcomer, scratch);
    double least = infinity;
    for (const std::uint32_t row : ranking.rows) {
      if (!(entries[row] >= 0)) {
        throw InputError(fmt::format("row {}, column {} is {}; a distance must be at least 0",
                                     newcomer + distances.numbered_from,
                                     row + distances.numbered_from, entries[row]));
      }
      if (entries[row] < least) {
        least = entries[row];
        nearest[newcomer] = row;
      }
    }
  }
  return nearest;
}

std::vector<std::uint32_t> nearest_rows(Fitted& fitted, const objects::Objects& newcomers,
                                        const host::Job& job) {
  const Problem& problem = fitted.problem();
  check_comparable(problem.objects, newcomers);
  const auto ranking = fitted.ranking(job);
  if (problem.objects.kind == objects::Kind::matrix) {
    return least_entries(newcomers, *ranking);
  }
  objects::validate_count(fitted.count() + newcomers.count);
  objects::validate_rows(newcomers, 0, newcomers.count);
  const objects::Objects both = objects::concatenate(problem.objects, newcomers);

  std::vector<std::uint32_t> nearest(newcomers.count);
  job.for_ranges(newcomers.count, 256, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      nearest[i] = find_equal(both, *ranking, problem.seed, fitted.count() + i).value_or(noise);
    }
  });
  std::vector<std::uint32_t> rows = ranking->distinct_rows();
  for (std::size_t i = 0; i < nearest.size(); ++i) {
    if (nearest[i] == noise) {
      rows.push_back(fitted.count() + i);
    }
  }
  if (rows.size() == ranking->distinct) {
    return nearest;
  }

  const host::Space space(problem.metric, both, rows, job, nullptr,
                          rows.size() - ranking->distinct);
  const Neighbours found =
      search_neighbours(problem.registry.configure(host::PluginKind::strategy, default_strategy),
                        space, problem.registry, 1, ranking->distinct, job);
  for (std::size_t query = 0; query < found.ranks.size(); ++query) {
    if (found.distances[query] < infinity) {
      nearest[rows[ranking->distinct + query] - fitted.count()] = rows[found.ranks[query]];
    }
  }
  return nearest;
}

}  // namespace

void check_comparable(const objects::Objects& fitted, const objects::Objects& newcomers) {
  if (fitted.kind == objects::Kind::matrix) {
    if (newcomers.kind != objects::Kind::vectors || newcomers.dimension != fitted.count) {
      throw InputError(fmt::format(
          "the fitted objects are a matrix, so each new one must be a row of its {} distances to "
          "them, not {}",
          fitted.count, shape_text(newcomers)));
    }
  } else if (shape_text(newcomers) != shape_text(fitted)) {
    throw InputError(fmt::format("the new objects are {}, and the fitted ones are {}",
                                 shape_text(newcomers), shape_text(fitted)));
  }
}

std::vector<std::uint32_t> assign(Fitted& fitted, const objects::Objects& newcomers,
                                  std::span<const std::uint32_t> partition, const host::Job& job) {
  if (partition.size() != fitted.count()) {
    throw InputError(fmt::format("there are {} labels for {} fitted objects; give one for each",
                                 partition.size(), fitted.count()));
  }
  std::vector<std::uint32_t> labels = nearest_rows(fitted, newcomers, job);
  for (std::uint32_t& label : labels) {
    label = label == noise ? noise : partition[label];
  }
  return labels;
}

}  // namespace genielab::cluster
