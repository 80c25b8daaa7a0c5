#include "experiment/processes/team.hpp"

#include <algorithm>
#include <genielab/plugin/disjoint_sets.hpp>

namespace genielab::experiment {
namespace {

std::string forest_bytes(const std::vector<Edge>& forest) {
  const auto* first = reinterpret_cast<const char*>(forest.data());
  return {first, first + forest.size() * sizeof(Edge)};
}

std::vector<Edge> forest_from(const std::string& bytes) {
  std::vector<Edge> forest(bytes.size() / sizeof(Edge));
  std::copy(bytes.begin(), bytes.end(), reinterpret_cast<char*>(forest.data()));
  return forest;
}

/// Kruskal's algorithm on two forests in edge order.
std::vector<Edge> lightest_forest(const std::vector<Edge>& a, const std::vector<Edge>& b,
                                  std::size_t count) {
  std::vector<Edge> both(a.size() + b.size());
  std::merge(a.begin(), a.end(), b.begin(), b.end(), both.begin(), lighter);
  DisjointSets sets(count);
  std::vector<Edge> forest;
  std::copy_if(both.begin(), both.end(), std::back_inserter(forest),
               [&](const Edge& edge) { return sets.unite(edge.from, edge.to); });
  return forest;
}

}  // namespace

host::Team team_of(Processes& processes) {
  const auto merge = [&processes](std::vector<Edge>& forest, std::size_t count) {
    const auto absorb = [count](std::string& own, const std::string& other) {
      own = forest_bytes(lightest_forest(forest_from(own), forest_from(other), count));
    };
    forest = forest_from(processes.broadcast(processes.reduce(forest_bytes(forest), absorb)));
  };
  const auto sum = [&processes](std::uint64_t value) {
    const auto absorb = [](std::string& own, const std::string& other) {
      own = std::to_string(std::stoull(own) + std::stoull(other));
    };
    return std::stoull(processes.broadcast(processes.reduce(std::to_string(value), absorb)));
  };
  return {processes.rank(), processes.size(), merge, sum};
}

}  // namespace genielab::experiment
