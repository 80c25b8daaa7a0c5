// A spanning tree from near neighbours. They alone may leave clusters apart, or join them by a
// detour. So a sample of the objects gets a tree of its own in the same way, and each of its edges
// is shortened along the neighbours of its ends.
#pragma once

#include <algorithm>
#include <genielab/plugin.hpp>
#include <span>
#include <vector>

#include "mst/approximate/carving.hpp"
#include "mst/approximate/descent.hpp"
#include "mst/forest.hpp"

namespace genielab::approximate {

/// Up to this many objects, all pairs cost no more than a search.
inline constexpr Rank few_objects = GENIELAB_BLOCK_LIMIT;

/// At least `wanted` neighbours for each of more than a few objects.
inline Graph near_neighbours(const Subset& objects, std::size_t wanted, std::size_t effort,
                             Progress progress) {
  Graph graph(objects.count(), std::max(wanted, effort + 2));
  Carving(objects, progress.services, graph).run(effort, progress.stage(0, 0.7));
  // Descent takes pairs one by one, which repays less where blocks are fast.
  const std::size_t circle = (effort + 2) * (objects.whole().fast_blocks() ? 1 : 2);
  descend(objects, progress.services, graph, circle, progress.stage(0.7, 1));
  return graph;
}

/// Moves both ends to their neighbours for as long as that makes the edge lighter.
inline Edge shortened(Edge edge, const Subset& objects, const Graph& graph) {
  const auto with_neighbours = [&](Rank object) {
    std::vector<Rank> ranks(graph.ranks(object).begin(), graph.ranks(object).end());
    ranks.push_back(object);
    return ranks;
  };
  std::vector<double> distances(graph.width() + 1);
  for (bool moved = true; moved;) {
    const Edge before = edge;
    const std::vector<Rank> left = with_neighbours(edge.from);
    const std::vector<Rank> right = with_neighbours(edge.to);
    if (std::find_first_of(left.begin(), left.end(), right.begin(), right.end()) != left.end()) {
      break;  // The ends have met, so there is no gap between them to bridge.
    }
    for (const Rank from : left) {
      const std::vector<double> bounds(right.size(), edge.distance);
      objects.distances(from, right, bounds.data(), distances.data());
      for (std::size_t i = 0; i < right.size(); ++i) {
        edge = std::min(edge, make_edge(from, right[i], distances[i]), lighter);
      }
    }
    moved = lighter(edge, before);
  }
  return edge;
}

/// The lowest ranks, which are random objects, and one of each component that has none of those.
inline std::vector<Rank> sample_of(const Forest& forest, Rank count) {
  DisjointSets components(count);
  for (const Edge& edge : forest.edges()) {
    components.unite(edge.from, edge.to);
  }
  std::vector<Rank> sample{0};
  for (Rank object = 1; object < count; ++object) {
    if (components.unite(0, object) || object < count / 16) {
      sample.push_back(object);
    }
  }
  return sample;
}

inline std::vector<Edge> tree_of_all_pairs(const Subset& objects) {
  const Space::Block packed = objects.pack(ranks_below(objects.count()));
  const std::vector<double> bounds(objects.count(), infinity);
  const PairBuffer buffer(bounds.size() * bounds.size());
  Forest::Inbox inbox;
  for (const Edge& pair :
       objects.whole().pairs_within(packed, packed, bounds.data(), bounds.data(), buffer.span())) {
    inbox.add(pair);
  }
  Forest forest(objects.count());
  forest.fold(inbox);
  return forest.edges();
}

inline std::vector<Edge> near_tree(const Subset& objects, std::size_t effort, Progress progress) {
  if (objects.count() <= few_objects) {
    return tree_of_all_pairs(objects);
  }
  const Graph graph = near_neighbours(objects, 1, effort, progress.stage(0, 0.9));
  Forest forest(objects.count());
  // A fold takes time for every object, so there are few of them.
  const std::size_t grain = std::max<std::size_t>(1 << 15, objects.count() / 16);
  progress.services.parallel_ranges(objects.count(), grain, [&](Rank begin, Rank end, auto) {
    Forest::Inbox inbox;
    for (Rank object = begin; object < end; ++object) {
      for (std::size_t i = 0; i < graph.width(); ++i) {
        inbox.add(make_edge(object, graph.ranks(object)[i], graph.distances(object)[i]));
      }
    }
    forest.fold(inbox);
  });

  // A component has more objects than a list, so the sample is under a third of them.
  const std::vector<Rank> sample = sample_of(forest, objects.count());
  std::vector<Edge> bridges = near_tree(objects.part(sample), effort, progress.stage(0.9, 1));
  progress.services.parallel_ranges(bridges.size(), 16, [&](auto begin, auto end, auto) {
    for (Edge& edge : std::span(bridges).subspan(begin, end - begin)) {
      edge = shortened({sample[edge.from], sample[edge.to], edge.distance}, objects, graph);
    }
  });
  Forest::Inbox inbox;
  for (const Edge& bridge : bridges) {
    inbox.add(bridge);
  }
  forest.fold(inbox);
  return forest.edges();
}

}  // namespace genielab::approximate
