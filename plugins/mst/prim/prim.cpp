// Prim's algorithm as the paper has it (after Olson 1995): each pair is evaluated exactly once, and
// the inner loop runs on all threads. O(n^2) time, O(n) memory.
#include <algorithm>
#include <genielab/plugin.hpp>
#include <limits>
#include <vector>

namespace {

using namespace genielab;

constexpr Rank nobody = std::numeric_limits<Rank>::max();

/// Some of the objects outside the tree, each with its nearest object inside.
struct alignas(64) Slice {
  std::vector<Rank> objects;
  std::vector<Rank> nearest;
  std::vector<double> distances;
  std::size_t best = 0;

  Edge edge(std::size_t i) const { return make_edge(objects[i], nearest[i], distances[i]); }

  void add(Rank object, Rank neighbour, double distance) {
    objects.push_back(object);
    nearest.push_back(neighbour);
    distances.push_back(distance);
  }

  /// Keeps the order, so that the metric reads its objects from front to back.
  void remove_best() {
    objects.erase(objects.begin() + best);
    nearest.erase(nearest.begin() + best);
    distances.erase(distances.begin() + best);
  }

  void meet(Space space, Rank newcomer, double* results) {
    space.distances(newcomer, objects, distances.data(), results);
    double least = infinity;
    std::size_t winner = 0;
    for (std::size_t i = 0; i < objects.size(); ++i) {
      if (results[i] <= distances[i] && (results[i] < distances[i] || newcomer < nearest[i])) {
        distances[i] = results[i];
        nearest[i] = newcomer;
      }
      if (distances[i] <= least && (distances[i] < least || lighter(edge(i), edge(winner)))) {
        least = distances[i];
        winner = i;
      }
    }
    best = winner;
  }
};

constexpr std::size_t largest_slice = 2048;

/// The same `count` objects in even slices, a few for each thread.
std::vector<Slice> rebalanced(const std::vector<Slice>& slices, std::size_t count,
                              std::size_t workers) {
  const std::size_t size = std::clamp<std::size_t>(count / (2 * workers) + 1, 128, largest_slice);
  std::vector<Slice> even((count + size - 1) / size);
  std::size_t placed = 0;
  for (const Slice& slice : slices) {
    for (std::size_t i = 0; i < slice.objects.size(); ++i) {
      even[placed++ / size].add(slice.objects[i], slice.nearest[i], slice.distances[i]);
    }
  }
  return even;
}

struct Prim {
  static constexpr auto name = "prim";
  static constexpr auto summary = "The paper's Prim: each pair exactly once";

  void spanning_tree(Space space, Services services, std::span<Edge> tree) const {
    std::vector<Slice> slices(1);
    for (Rank object = 1; object < space.count(); ++object) {
      slices[0].add(object, nobody, infinity);
    }
    std::vector<double> results(services.workers() * largest_slice);
    std::size_t rebalance_at = tree.size();
    Rank newcomer = 0;
    for (std::size_t left = tree.size(); left > 0; --left) {
      if (left == rebalance_at) {
        slices = rebalanced(slices, left, services.workers());
        rebalance_at = left / 4 * 3;
      }
      services.parallel_for(slices.size(), [&](std::size_t slice, std::uint32_t worker) {
        slices[slice].meet(space, newcomer, &results[worker * largest_slice]);
      });
      const auto winner = std::min_element(slices.begin(), slices.end(), [](auto& a, auto& b) {
        return lighter(a.edge(a.best), b.edge(b.best));
      });
      tree[tree.size() - left] = winner->edge(winner->best);
      newcomer = winner->objects[winner->best];
      winner->remove_best();
      if (winner->objects.empty()) {
        slices.erase(winner);
      }
      const double share_left = static_cast<double>(left) / space.count();
      services.progress(1 - share_left * share_left);
    }
  }
};

}  // namespace

GENIELAB_EXPORT(Prim)
