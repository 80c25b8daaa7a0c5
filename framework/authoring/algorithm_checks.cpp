// The checks of strategies and methods, which run on the spaces of every built-in metric.
#include <fmt/core.h>

#include <algorithm>
#include <genielab/plugin/disjoint_sets.hpp>

#include "authoring/check.hpp"
#include "authoring/threads.hpp"
#include "host/calls.hpp"
#include "objects/errors.hpp"

namespace genielab::authoring {
namespace {

using SpaceCheck = std::function<void(const host::Space&)>;

constexpr std::size_t few_objects = 40;
/// Past the size of a block, and enough for a tree or a loop to be split between threads.
constexpr std::size_t many_objects = GENIELAB_BLOCK_LIMIT + 76;

std::vector<Trial> on_every_metric(const host::Registry& built_in,
                                   const std::vector<Sample>& samples, const SpaceCheck& check) {
  std::vector<Trial> trials;
  for (const Sample& sample : samples) {
    for (const host::Plugin& plugin : built_in.plugins()) {
      if (plugin.kind == host::PluginKind::metric &&
          objects::contains(plugin.accepts(), sample.objects.kind)) {
        trials.push_back({sample, [check, &plugin](const objects::Objects& objects) {
                            check({host::Configured(plugin), objects, job_on_one_thread()});
                          }});
        trials.back().sample.description += ", under " + plugin.name;
      }
    }
  }
  return trials;
}

/// Small samples, and then large ones in Euclidean space alone, where they take little time.
std::vector<Trial> small_and_large(const host::Registry& built_in, const SampleSource& source,
                                   const SpaceCheck& check) {
  auto trials = on_every_metric(built_in, source.draw(objects::all_kinds, few_objects), check);
  std::vector<Sample> large = source.draw(GENIELAB_VECTORS, many_objects);
  large.resize(std::min<std::size_t>(large.size(), 5));
  const auto euclidean = on_every_metric(built_in, large, [check](const host::Space& space) {
    if (space.view().norm() != Norm::euclidean) {
      throw NotApplicable("the space is not Euclidean");
    }
    check(space);
  });
  trials.insert(trials.end(), euclidean.begin(), euclidean.end());
  return trials;
}

/// Prim's algorithm as the textbook has it, in edge order.
std::vector<Edge> brute_force_tree(const host::Space& space) {
  std::vector<std::pair<Rank, Edge>> outside;  // Each with its lightest edge into the tree.
  for (Rank rank = 1; rank < space.rows().size(); ++rank) {
    outside.emplace_back(rank, make_edge(0, rank, space.distance(0, rank)));
  }
  std::vector<Edge> tree;
  while (!outside.empty()) {
    const auto nearest = std::min_element(outside.begin(), outside.end(), [](auto& a, auto& b) {
      return lighter(a.second, b.second);
    });
    const Rank joined = nearest->first;
    tree.push_back(nearest->second);
    outside.erase(nearest);
    for (auto& [rank, edge] : outside) {
      edge = std::min(edge, make_edge(joined, rank, space.distance(joined, rank)), lighter);
    }
  }
  std::sort(tree.begin(), tree.end(), lighter);
  return tree;
}

std::string show_edge(const host::Space& space, const Edge& edge) {
  return fmt::format("({}, {}) at {}", space.objects().id(edge.from), space.objects().id(edge.to),
                     edge.distance);
}

/// However ties are broken, the distances in a minimum spanning tree are the same.
enum class Ties { any_way, by_rank };

void compare_with_brute_force(const host::Space& space, std::vector<Edge> built, Ties ties) {
  std::sort(built.begin(), built.end(), lighter);
  const std::vector<Edge> expected = brute_force_tree(space);
  for (std::size_t i = 0; i < built.size(); ++i) {
    const auto [from, to, distance] = built[i];
    if (const double exact = space.distance(from, to); distance != exact) {
      throw Failure(fmt::format("it has the edge {}, but the distance is {}",
                                show_edge(space, built[i]), exact));
    }
    const bool tie = distance == expected[i].distance;
    if (!tie || (ties == Ties::by_rank && (from != expected[i].from || to != expected[i].to))) {
      throw Failure(fmt::format("it has the edge {} where brute force has {}{}",
                                show_edge(space, built[i]), show_edge(space, expected[i]),
                                tie ? "; compare edges with genielab::lighter" : ""));
    }
  }
}

/// A method's whole answer as numbers to compare: its merges, or its labels for several k.
std::vector<double> answer_of(const host::Configured& method, const host::Space& space,
                              std::uint64_t seed, const host::Job& job) {
  std::vector<double> answer;
  if (host::is_hierarchical(method.plugin())) {
    DisjointSets sets(space.rows().size());
    for (const Edge& merge : host::call_hierarchy(method, space, seed, job)) {
      // A merge may name any object of each cluster, so name the clusters by their roots.
      const auto [a, b] = std::minmax({sets.find(merge.from), sets.find(merge.to)});
      answer.insert(answer.end(), {static_cast<double>(a), static_cast<double>(b), merge.distance});
      sets.link(a, b);
    }
    return answer;
  }
  const auto count = static_cast<std::uint32_t>(space.rows().size());
  for (const std::uint32_t clusters : {1U, 3U, std::uint32_t{few_objects}}) {
    const auto labels = host::call_partition(method, space, std::min(clusters, count), seed, job);
    answer.insert(answer.end(), labels.begin(), labels.end());
  }
  return answer;
}

}  // namespace

std::vector<Check> strategy_checks(const host::Configured& strategy, const SampleSource& source,
                                   const host::Registry& built_in) {
  const auto on = [&](const host::Job& (*job)(), Ties ties) -> SpaceCheck {
    return [strategy, &built_in, job, ties](const host::Space& space) {
      compare_with_brute_force(space, host::call_strategy(strategy, space, built_in, job()).edges,
                               ties);
    };
  };
  const auto samples = source.draw(objects::all_kinds, few_objects);
  return {
      {"tree", "the result is a minimum spanning tree",
       on_every_metric(built_in, samples, on(job_on_one_thread, Ties::any_way))},
      {"ties", "its edges are those of brute force, ties included",
       on_every_metric(built_in, samples, on(job_on_one_thread, Ties::by_rank))},
      {"threads", "also on several threads, and on more objects",
       small_and_large(built_in, source, on(job_on_many_threads, Ties::by_rank))},
  };
}

std::vector<Check> method_checks(const host::Configured& method, const SampleSource& source,
                                 const host::Registry& built_in) {
  const std::uint64_t seed = source.seed;
  const auto same_on = [&](const host::Job& (*job)(), const char* fault) -> SpaceCheck {
    return [=](const host::Space& space) {
      const std::vector<double> first = answer_of(method, space, seed, job_on_one_thread());
      if (answer_of(method, space, seed, job()) != first) {
        throw Failure(fault);
      }
    };
  };
  const SpaceCheck well_formed = [=](const host::Space& space) {
    answer_of(method, space, seed, job_on_one_thread());
  };
  const auto samples = source.draw(objects::all_kinds, few_objects);
  return {
      {"result", "merges join all objects, or labels are below k",
       on_every_metric(built_in, samples, well_formed)},
      {"seed", "the same seed gives the same result",
       on_every_metric(built_in, samples,
                       same_on(job_on_one_thread,
                               "two runs differ; draw random numbers from the services' seed"))},
      {"threads", "the number of threads changes nothing",
       small_and_large(
           built_in, source,
           same_on(job_on_many_threads, "one thread and several give different results"))},
  };
}

}  // namespace genielab::authoring
