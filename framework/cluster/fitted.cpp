#include "cluster/fitted.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cluster/reachability.hpp"
#include "host/needs.hpp"

namespace genielab::cluster {

Fitted::Fitted(Problem problem)
    : problem_(std::move(problem)), ledger_([this] { return evaluations(); }) {}

std::uint64_t Fitted::evaluations() const {
  std::uint64_t total = evaluations_by_others_;
  spaces_.for_each([&](const host::Space& space) { total += space.evaluations(); });
  return total;
}

std::shared_ptr<const Ranking> Fitted::ranking(const host::Job& job) {
  return ranking_.get({}, [&] { return rank_objects(problem_.objects, problem_.seed, job); });
}

const host::Space& Fitted::bound(Members members, const host::Job& job) {
  const auto ranks = ranking(job);
  if (members == Members::distinct && !ranks->has_repeats()) {
    members = Members::all;
  }
  host::Space& space = *spaces_.get(std::to_string(static_cast<int>(members)), [&] {
    if (members == Members::in_file_order) {
      return host::Space(problem_.metric, problem_.objects, job, problem_.cache);
    }
    return host::Space(problem_.metric, problem_.objects,
                       members == Members::all ? ranks->rows : ranks->distinct_rows(), job,
                       problem_.cache);
  });
  space.work_for(job);
  return space;
}

std::shared_ptr<const Neighbours> Fitted::distinct_neighbours(const host::Configured& strategy,
                                                              std::uint32_t wanted,
                                                              const host::Job& job) {
  return neighbours_.get(fmt::format("distinct {} {}", wanted, strategy.spec()), [&] {
    return search_neighbours(strategy, bound(Members::distinct, job), problem_.registry, wanted, 0,
                             job);
  });
}

std::shared_ptr<const Neighbours> Fitted::distinct_neighbours(const host::Configured& strategy,
                                                              std::uint32_t wanted, Demand& demand,
                                                              const host::Job& job) {
  demand.neighbours = std::min<std::size_t>(std::max(demand.neighbours, wanted), count() - 1);
  return distinct_neighbours(strategy, demand.neighbours, job);
}

std::shared_ptr<const Neighbours> Fitted::neighbours(const host::Configured& strategy,
                                                     std::uint32_t wanted, Demand& demand,
                                                     const host::Job& job) {
  auto distinct = distinct_neighbours(strategy, wanted, demand, job);
  const auto ranks = ranking(job);
  if (!ranks->has_repeats()) {
    return distinct;
  }
  return neighbours_.get(fmt::format("all {} {}", demand.neighbours, strategy.spec()), [&] {
    return unfold_neighbours(*distinct, *ranks, demand.neighbours, job);
  });
}

host::BuiltTree Fitted::build(const host::Configured& strategy, const host::Job& job,
                              std::span<const double> cores, const Neighbours* nearest) {
  const host::Space& space = bound(Members::distinct, job);
  const Reachability wrapper(space.view(), cores, nearest);
  const std::uint64_t before = space.evaluations();
  host::BuiltTree built = host::call_strategy(strategy, space, problem_.registry, job,
                                              cores.empty() ? nullptr : &wrapper.raw());
  if (job.team != nullptr) {
    const std::uint64_t own = space.evaluations() - before;
    evaluations_by_others_ += job.team->sum(own) - own;
  }
  // Approximate neighbours may lack a pair that weighs more than its distance.
  if (!cores.empty() && host::approximates(strategy.plugin())) {
    job.for_ranges(built.edges.size(), 256, [&](std::size_t begin, std::size_t end) {
      for (Edge& edge : std::span(built.edges).subspan(begin, end - begin)) {
        edge.distance = space.distance(edge.from, edge.to) + 0.0;
      }
    });
  }
  return built;
}

std::shared_ptr<const SpanningTree> Fitted::tree(const host::Configured& strategy,
                                                 const host::Job& job) {
  return trees_.get(strategy.spec(), [&] {
    const auto ranks = ranking(job);
    host::BuiltTree built = build(strategy, job);
    return SpanningTree{plain_edges(std::move(built.edges), *ranks, job), ranks, built.strategy, 0,
                        host::approximates(strategy.plugin())};
  });
}

std::shared_ptr<const SpanningTree> Fitted::tree(const host::Configured& strategy,
                                                 std::uint32_t reachability, Demand& demand,
                                                 const host::Job& job) {
  const auto ranks = ranking(job);
  reachability = std::min<std::size_t>(reachability, count() - 1);
  if (reachability > demand.reachability) {
    const std::uint32_t neighbours = std::max(demand.neighbours, reachability);
    demand = {neighbours, reachability, neighbours};
  }
  if (demand.reachability == 0) {
    return tree(strategy, job);
  }
  const std::string source =
      fmt::format("{} {} {}", demand.reachability, demand.neighbours_of_tree, strategy.spec());
  return trees_.get(fmt::format("{} from {}", reachability, source), [&] {
    const auto near = distinct_neighbours(strategy, demand.neighbours_of_tree, job);
    const bool is_exact = !host::approximates(strategy.plugin());
    const auto built = skeletons_.get(source, [&] {
      return build(strategy, job, core_distances(*near, *ranks, demand.reachability),
                   is_exact ? near.get() : nullptr);
    });
    const Skeleton skeleton{built->edges, demand.reachability, is_exact};
    return SpanningTree{reachability_edges(skeleton, *near, *ranks, reachability, job), ranks,
                        built->strategy, reachability, !is_exact};
  });
}

void Fitted::adopt(Findings findings, const host::Job& job) {
  for (auto& entry : findings.trees) {
    entry.second.ranking = ranking(job);
    trees_.get(entry.first, [&] { return std::move(entry.second); });
  }
  for (auto& entry : findings.neighbours) {
    neighbours_.get(entry.first, [&] { return std::move(entry.second); });
  }
}

}  // namespace genielab::cluster
