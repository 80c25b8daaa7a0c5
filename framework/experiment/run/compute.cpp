#include "experiment/run/compute.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>

#include "experiment/ending.hpp"
#include "experiment/run/schedule.hpp"
#include "experiment/run/scoring.hpp"

namespace genielab::experiment {
namespace {

/// Runs `work`, and turns what it throws into the result that says so.
template <class Work>
std::optional<CellResult> trouble_in(Work&& work) {
  try {
    work();
    return std::nullopt;
  } catch (const Cancelled&) {
    throw;
  } catch (const NotApplicable& error) {
    return CellResult{Status::not_applicable, in_config_terms(error.what())};
  } catch (const std::exception&) {
    return CellResult{Status::failed, in_config_terms(current_ending().message)};
  }
}

host::Job job_for(const Plan& plan, const Cell& cell, const host::ThreadPool& pool,
                  const Listener& listener) {
  // Each cell gets the whole budget, so that no method's course depends on what runs beside it.
  host::Job job{.pool = pool,
                .label = plan.layout().label(cell),
                .memory_budget = plan.resources().memory_budget,
                .cancelled = listener.cancelled,
                .pair_progress = listener.pair_progress};
  if (listener.warned) {
    job.log = [&listener, cell](std::string_view line) {
      listener.warned(cell, in_config_terms(line));
    };
  }
  if (listener.progress) {
    job.progress = [&listener, cell](double fraction) { listener.progress(cell, fraction); };
  }
  return job;
}

/// Times a sample of the pairs. Either answer gives the same results.
bool metric_is_costly(const host::Configured& metric, const objects::Objects& objects,
                      const host::Job& job) {
  constexpr std::size_t sample_size = 128;
  constexpr std::chrono::nanoseconds look_up(10);
  if (objects.count <= sample_size) {
    return true;
  }
  std::vector<std::uint32_t> rows(sample_size);
  for (std::size_t index = 0; index < sample_size; ++index) {
    rows[index] = index * objects.count / sample_size;
  }
  const objects::Objects sample = objects::select_rows(objects, rows);
  const auto start = std::chrono::steady_clock::now();
  host::compute_distances(metric, sample, job);
  return std::chrono::steady_clock::now() - start > look_up * sample_size * sample_size / 2;
}

std::optional<host::DistanceCache> matrix_for(const Plan& plan, const Cell& cell,
                                              const objects::Objects& objects,
                                              const Listener& listener) {
  host::Job job = job_for(plan, cell, plan.resources().pool, listener);
  job.log = nullptr;  // What a metric says of a sample need not hold for the whole.
  const host::Configured& metric = plan.source(cell).metric();
  std::optional<host::DistanceCache> matrix;
  // If the metric fails here, each cell goes on to meet that failure and report it as its own.
  trouble_in([&] {
    if (metric_is_costly(metric, objects, job)) {
      matrix = host::compute_distances(metric, objects, job);
    }
  });
  return matrix;
}

/// Keeps the trees and the latest hierarchy from one cell of a pass to the next.
class PassRunner {
 public:
  PassRunner(const Plan& plan, const Material& material, const host::DistanceCache* matrix)
      : plan_(plan), material_(material), matrix_(matrix) {}

  CellResult compute(const Cell& cell, const host::Job& job) {
    if (!clusterer_ || (plan_.layout().is_timed() && !plan_.config().time_trees_once)) {
      clusterer_.emplace(cluster::Problem{plan_.resources().registry, material_.objects,
                                          plan_.source(cell).metric(), cell.seed, matrix_});
    }
    const cluster::Clustering clustering =
        clusterer_->run(plan_.method(cell).method, cluster_counts(plan_, cell, material_), job);
    if (job.log) {
      std::for_each(clustering.warnings.begin(), clustering.warnings.end(), job.log);
    }
    return result_of(plan_, cell, material_, clustering);
  }

 private:
  const Plan& plan_;
  const Material& material_;
  const host::DistanceCache* matrix_;
  std::optional<cluster::Clusterer> clusterer_;
};

void compute_pass(const Plan& plan, const Pass& pass, PassRunner runner, const Listener& listener) {
  std::optional<host::ThreadPool> own_pool;
  if (plan.layout().is_timed()) {
    own_pool.emplace(plan.threads(pass.cells.front()));
  }
  for (const Cell& cell : pass.cells) {
    if (listener.cancelled != nullptr && *listener.cancelled) {
      throw Cancelled();
    }
    const host::Job job =
        job_for(plan, cell, own_pool ? *own_pool : plan.resources().pool, listener);
    CellResult result;
    const auto trouble = trouble_in([&] { result = runner.compute(cell, job); });
    listener.finished(cell, trouble.value_or(result));
  }
}

}  // namespace

void compute_task(const Plan& plan, const Task& task, std::uint64_t room,
                  const Listener& listener) {
  const Cell& first = task.passes.front().cells.front();
  std::shared_ptr<const Material> material;
  if (const auto trouble =
          trouble_in([&] { material = plan.source(first).material(first.seed); })) {
    for (const Cell& cell : task.cells()) {
      listener.finished(cell, *trouble);
    }
    return;
  }
  std::optional<host::DistanceCache> matrix;
  if (task.matrix_bytes > 0 && task.bytes() <= room) {
    matrix = matrix_for(plan, first, material->objects, listener);
  }
  const std::uint64_t room_for_passes = room - (matrix ? task.matrix_bytes : 0);
  const std::uint64_t lanes = room_for_passes / (task.bytes() - task.matrix_bytes);
  for_each_in_lanes(plan.resources().pool, task.passes.size(), lanes, [&](std::size_t index) {
    compute_pass(plan, task.passes[index], {plan, *material, matrix ? &*matrix : nullptr},
                 listener);
  });
}

}  // namespace genielab::experiment
