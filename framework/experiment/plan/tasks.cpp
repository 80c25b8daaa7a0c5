#include "experiment/plan/tasks.hpp"

#include <algorithm>
#include <tuple>

#include "host/needs.hpp"

namespace genielab::experiment {
namespace {

/// Beyond this many objects a matrix takes gigabytes, and is slower to read than most metrics are
/// to compute.
constexpr std::size_t matrix_object_limit = 20'000;
/// Shorter vectors are quicker to compare than a distance is to look up.
constexpr std::size_t matrix_dimension_floor = 64;
/// Up to this dimension, trees of vectors take far less than all pairs.
constexpr std::size_t low_dimension = 8;

enum class Work { tree, linkage, on_coordinates };

Work work_of(const cluster::Method& method) {
  if (method.tree) {
    return Work::tree;
  }
  constexpr auto coordinates = GENIELAB_NEEDS_COORDINATES | GENIELAB_NEEDS_EUCLIDEAN_COORDINATES;
  return (host::needs_of(method.plugin.plugin()) & coordinates) != 0 ? Work::on_coordinates
                                                                     : Work::linkage;
}

double pairs_in(const Source& source) {
  return static_cast<double>(source.count()) * static_cast<double>(source.count()) / 2;
}

std::size_t object_size(const Source& source) {
  return source.kind() == objects::Kind::matrix ? 1 : source.values() / source.count();
}

double cost_of_all_distances(const Source& source) {
  const double per_value = source.kind() == objects::Kind::vectors ? 0.2 : 1;
  return pairs_in(source) * (1 + per_value * static_cast<double>(object_size(source)));
}

void estimate_pass(const Plan& plan, bool has_matrix, Pass& pass) {
  const Source& source = plan.source(pass.cells.front());
  const Work work = work_of(plan.method(pass.cells.front()).method);
  const bool is_flat =
      source.kind() == objects::Kind::vectors && object_size(source) <= low_dimension;
  pass.cost = 500 * static_cast<double>(source.count() * pass.cells.size());
  if (work == Work::on_coordinates || (work == Work::tree && is_flat)) {
    pass.cost += 1000 * static_cast<double>(source.values());
  } else {
    pass.cost += has_matrix ? pairs_in(source) : cost_of_all_distances(source);
  }
  pass.bytes = 3 * sizeof(double) * source.values() + 200 * source.count();
  if (work == Work::linkage) {
    pass.cost += 10 * pairs_in(source);
    pass.bytes += host::DistanceCache::bytes_for(source.count());
  }
}

bool matrix_may_pay(const Plan& plan, const std::vector<Pass>& passes) {
  const Source& source = plan.source(passes.front().cells.front());
  if (plan.layout().is_timed() || source.kind() == objects::Kind::matrix ||
      source.count() > matrix_object_limit) {
    return false;
  }
  const auto passes_of = [&](Work work) {
    return std::count_if(passes.begin(), passes.end(), [&](const Pass& pass) {
      return work_of(plan.method(pass.cells.front()).method) == work;
    });
  };
  if (source.kind() == objects::Kind::vectors) {
    return object_size(source) >= matrix_dimension_floor && passes_of(Work::linkage) > 1;
  }
  return passes_of(Work::tree) + passes_of(Work::linkage) > 1;
}

/// By the source and the seed of the objects.
std::map<std::pair<std::size_t, std::size_t>, std::vector<Pass>> passes_by_objects(
    const Plan& plan, std::span<const Cell> cells) {
  std::map<std::tuple<std::size_t, std::size_t, unsigned, std::string>, Pass> passes;
  for (const Cell& cell : cells) {
    const auto& tree = plan.method(cell).method.tree;
    const std::string shared = tree ? tree->strategy.spec() : plan.method_digest(cell);
    const unsigned threads = plan.layout().is_timed() ? plan.threads(cell) : 0;
    passes[{plan.source_index(cell), cell.seed, threads, shared}].cells.push_back(cell);
  }
  std::map<std::pair<std::size_t, std::size_t>, std::vector<Pass>> groups;
  for (auto& [key, pass] : passes) {
    std::stable_sort(pass.cells.begin(), pass.cells.end(), [&](const Cell& a, const Cell& b) {
      return plan.method_digest(a) < plan.method_digest(b);
    });
    const Cell first = pass.cells.front();
    const std::size_t seed = plan.source(first).varies_with_seed() ? first.seed : 0;
    groups[{plan.source_index(first), seed}].push_back(std::move(pass));
  }
  return groups;
}

Task task_with_matrix(const Source& source, std::vector<Pass> passes) {
  std::stable_sort(passes.begin(), passes.end(),
                   [](const Pass& a, const Pass& b) { return a.cost > b.cost; });
  passes.front().cost += cost_of_all_distances(source);
  return {std::move(passes), host::DistanceCache::bytes_for(source.count())};
}

}  // namespace

double Task::cost() const {
  double total = 0;
  for (const Pass& pass : passes) {
    total += pass.cost;
  }
  return total;
}

std::uint64_t Task::bytes() const {
  std::uint64_t largest = 0;
  for (const Pass& pass : passes) {
    largest = std::max(largest, pass.bytes);
  }
  return matrix_bytes + largest;
}

std::vector<Cell> Task::cells() const {
  std::vector<Cell> all;
  for (const Pass& pass : passes) {
    all.insert(all.end(), pass.cells.begin(), pass.cells.end());
  }
  return all;
}

std::vector<Task> make_tasks(const Plan& plan, std::span<const Cell> cells) {
  std::vector<Task> tasks;
  for (auto& [objects, passes] : passes_by_objects(plan, cells)) {
    const bool has_matrix = matrix_may_pay(plan, passes);
    for (Pass& pass : passes) {
      estimate_pass(plan, has_matrix, pass);
    }
    if (has_matrix) {
      tasks.push_back(task_with_matrix(plan.sources()[objects.first], std::move(passes)));
      continue;
    }
    for (Pass& pass : passes) {
      tasks.push_back({{std::move(pass)}});
    }
  }
  std::stable_sort(tasks.begin(), tasks.end(),
                   [](const Task& a, const Task& b) { return a.cost() > b.cost(); });
  return tasks;
}

}  // namespace genielab::experiment
