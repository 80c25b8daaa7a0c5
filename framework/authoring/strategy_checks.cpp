// The checks of strategies.
#include <fmt/format.h>

#include <algorithm>

#include "authoring/space_trials.hpp"
#include "authoring/threads.hpp"
#include "cluster/neighbours.hpp"
#include "cluster/reachability.hpp"
#include "host/calls.hpp"
#include "host/needs.hpp"
#include "objects/errors.hpp"

namespace genielab::authoring {
namespace {

/// Prim's algorithm as the textbook has it, in edge order.
std::vector<Edge> brute_force_tree(Space space) {
  std::vector<std::pair<Rank, Edge>> outside;  // Each with its lightest edge into the tree.
  for (Rank rank = 1; rank < space.count(); ++rank) {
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
enum class Rigour { true_distances, any_ties, ties_by_rank };

/// `view` is of the space, or wraps it.
void compare_with_brute_force(const host::Space& space, Space view, std::vector<Edge> built,
                              Rigour rigour) {
  std::sort(built.begin(), built.end(), lighter);
  const std::vector<Edge> expected = brute_force_tree(view);
  for (std::size_t i = 0; i < built.size(); ++i) {
    const auto [from, to, distance] = built[i];
    if (const double exact = view.distance(from, to); distance != exact) {
      throw Failure(fmt::format("it has the edge {}, but the distance is {}",
                                show_edge(space, built[i]), exact));
    }
    const bool tie = distance == expected[i].distance;
    const bool same_ends = from == expected[i].from && to == expected[i].to;
    if (rigour != Rigour::true_distances &&
        (!tie || (rigour == Rigour::ties_by_rank && !same_ends))) {
      throw Failure(fmt::format("it has the edge {} where brute force has {}{}",
                                show_edge(space, built[i]), show_edge(space, expected[i]),
                                tie ? "; compare edges with genielab::lighter" : ""));
    }
  }
}

/// From one object to all others below `targets`, nearest first.
std::vector<Edge> edges_from(const host::Space& space, Rank query, Rank targets) {
  std::vector<Edge> edges;
  for (Rank other = 0; other < targets; ++other) {
    if (other != query) {
      edges.push_back({query, other, space.distance(query, other)});
    }
  }
  std::sort(edges.begin(), edges.end(), lighter);
  return edges;
}

class StrategyTests {
 public:
  StrategyTests(host::Configured strategy, const host::Registry& built_in)
      : strategy_(std::move(strategy)), built_in_(built_in) {}

  void tree(const host::Space& space, const host::Job& job, Rigour rigour) const {
    compare_with_brute_force(space, space.view(), build(space, job), rigour);
  }

  void same_tree_on_threads(const host::Space& space) const {
    const std::vector<Edge> alone = build(space, job_on_one_thread());
    const std::vector<Edge> together = build(space, job_on_many_threads());
    if (!std::equal(alone.begin(), alone.end(), together.begin(),
                    [](auto& a, auto& b) { return !lighter(a, b) && !lighter(b, a); })) {
      throw Failure("one thread and several give different trees");
    }
  }

  /// Among all objects, and from the last third to the rest.
  void neighbours(const host::Space& space) const {
    const Rank count = space.view().count();
    const bool is_exact = !host::approximates(strategy_.plugin());
    for (const Rank first : {Rank{0}, count - count / 3}) {
      if (first == count) {
        continue;
      }
      const cluster::Neighbours found =
          cluster::search_neighbours(strategy_, space, built_in_, 7, first, job_on_many_threads());
      for (Rank query = first; query < count; ++query) {
        const std::vector<Edge> nearest = edges_from(space, query, first == 0 ? count : first);
        for (std::size_t i = 0; i < found.width; ++i) {
          const Edge given{query, found.ranks_of(query - first)[i],
                           found.distances_of(query - first)[i]};
          const Edge due =
              is_exact ? nearest[i] : Edge{query, given.to, space.distance(query, given.to)};
          if (given.to != due.to || given.distance != due.distance) {
            throw Failure(fmt::format("it has the neighbour {} where brute force has {}",
                                      show_edge(space, given), show_edge(space, due)));
          }
        }
      }
    }
  }

  void reachability(Rigour rigour, const host::Space& space) const {
    std::vector<double> cores;
    for (Rank rank = 0; rank < space.view().count(); ++rank) {
      const std::vector<Edge> nearest = edges_from(space, rank, space.view().count());
      cores.push_back(
          nearest.empty() ? 0 : nearest[std::min<std::size_t>(2, nearest.size() - 1)].distance);
    }
    const cluster::Reachability wrapper(space.view(), cores);
    compare_with_brute_force(space, Space(wrapper.raw()),
                             build(space, job_on_one_thread(), &wrapper.raw()), rigour);
  }

 private:
  std::vector<Edge> build(const host::Space& space, const host::Job& job,
                          const genielab_space* wrapper = nullptr) const {
    std::vector<Edge> edges = host::call_strategy(strategy_, space, built_in_, job, wrapper).edges;
    std::sort(edges.begin(), edges.end(), lighter);
    return edges;
  }

  host::Configured strategy_;
  const host::Registry& built_in_;
};

}  // namespace

std::vector<Check> strategy_checks(const host::Configured& strategy, const SampleSource& source,
                                   const host::Registry& built_in) {
  const StrategyTests tests(strategy, built_in);
  const auto tree_on = [&](const host::Job& (*job)(), Rigour rigour) -> SpaceCheck {
    return [=](const host::Space& space) { tests.tree(space, job(), rigour); };
  };
  const auto small = [&](const SpaceCheck& check) {
    return on_every_metric(built_in, source, check);
  };
  const auto large = [&](const SpaceCheck& check) {
    return small_and_large(built_in, source, check);
  };

  std::vector<Check> checks;
  const bool approximates = host::approximates(strategy.plugin());
  if (approximates) {
    checks = {{"tree", "the result is a spanning tree with true distances",
               small(tree_on(job_on_one_thread, Rigour::true_distances))},
              {"threads", "the number of threads changes nothing",
               large(std::bind_front(&StrategyTests::same_tree_on_threads, tests))}};
  } else {
    checks = {{"tree", "the result is a minimum spanning tree",
               small(tree_on(job_on_one_thread, Rigour::any_ties))},
              {"ties", "its edges are those of brute force, ties included",
               small(tree_on(job_on_one_thread, Rigour::ties_by_rank))},
              {"threads", "also on several threads, and on more objects",
               large(tree_on(job_on_many_threads, Rigour::ties_by_rank))}};
  }
  if (strategy.plugin().calls<genielab_strategy>().search != nullptr) {
    checks.push_back({"neighbours", "a search gives the objects that it should, in their order",
                      small(std::bind_front(&StrategyTests::neighbours, tests))});
  }
  if (host::has_flag(strategy.plugin(), GENIELAB_TAKES_CORES)) {
    const Rigour rigour = approximates ? Rigour::true_distances : Rigour::any_ties;
    checks.push_back({"cores", "it builds such a tree under mutual reachability too",
                      small(std::bind_front(&StrategyTests::reachability, tests, rigour))});
  }
  return checks;
}

}  // namespace genielab::authoring
