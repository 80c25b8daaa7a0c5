// A spanning tree from near neighbours. They alone may leave clusters apart, or join them by a
// detour. So a sample of the objects gets a tree of its own in the same way, and each of its edges
// is shortened along the neighbours of its ends.
#pragma once

#include <algorithm>
#include <cstddef>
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
  const bool fast_blocks = objects.whole().fast_blocks();
  Graph graph(objects.count(), std::max(wanted, effort + 3));
  Carving(objects, progress.services, graph, fast_blocks ? 512 : 32)
      .run(effort + 1, progress.stage(0, 0.7));
  // Descent takes pairs one by one, which repays less where blocks are fast.
  const std::size_t circle = (effort + 3) * (fast_blocks ? 1 : 2);
  descend(objects, progress.services, graph, circle, progress.stage(0.7, 1));
  return graph;
}

/// A tree takes little more than each object's nearest. Under such tight bounds, a pair in a fast
/// block costs a hundredth of one that is measured. So short lists and large leaves find more in
/// the same time than descent does.
inline Graph nearest_neighbours(const Subset& objects, std::size_t effort, Progress progress) {
  if (!objects.whole().fast_blocks()) {
    return near_neighbours(objects, 1, effort, progress);
  }
  Graph graph(objects.count(), std::max<std::size_t>(effort, 5) - 2);
  // An object meets about `effort` leaves, which must not come to more than all others.
  const std::size_t leaf_size = std::min<std::size_t>(objects.count() / (effort + 2), 2560);
  Carving(objects, progress.services, graph, leaf_size).run(effort, progress);
  return graph;
}

/// An object and its circle, and then their circles until there are that many. The objects at the
/// rim of a cluster are in few lists, but in the circles of those that they list.
inline std::vector<Rank> surroundings(Rank object, const Circles& circles, std::size_t size) {
  std::vector<Rank> ranks{object};
  for (std::size_t i = 0; i == 0 || (i < ranks.size() && ranks.size() < size); ++i) {
    for (const Rank other : circles.of(ranks[i])) {
      if (std::find(ranks.begin(), ranks.end(), other) == ranks.end()) {
        ranks.push_back(other);
      }
    }
  }
  return ranks;
}

/// Moves both ends within surroundings of that size for as long as that makes the edge lighter.
inline Edge shortened(Edge edge, const Subset& objects, const Circles& circles, std::size_t size) {
  for (bool moved = true; moved;) {
    const Edge before = edge;
    const std::vector<Rank> left = surroundings(edge.from, circles, size);
    const std::vector<Rank> right = surroundings(edge.to, circles, size);
    if (std::find_first_of(left.begin(), left.end(), right.begin(), right.end()) != left.end()) {
      break;  // The ends have met, so there is no gap between them to bridge.
    }
    std::vector<double> distances(right.size());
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

/// For each object, one object of its component.
inline std::vector<Rank> components_of(const Forest& forest, Rank count) {
  DisjointSets sets(count);
  for (const Edge& edge : forest.edges()) {
    sets.unite(edge.from, edge.to);
  }
  std::vector<Rank> components(count);
  for (Rank object = 0; object < count; ++object) {
    components[object] = sets.find(object);
  }
  return components;
}

/// The lowest ranks, which are random objects, and one of each component that has none of those.
inline std::vector<Rank> sample_of(std::span<const Rank> components) {
  std::vector<bool> sampled(components.size());
  std::vector<Rank> sample;
  for (Rank object = 0; object < components.size(); ++object) {
    if (object < components.size() / 16 || !sampled[components[object]]) {
      sampled[components[object]] = true;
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
  const Graph graph = nearest_neighbours(objects, effort, progress.stage(0, 0.9));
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

  const std::vector<Rank> components = components_of(forest, objects.count());
  // A component has more objects than a list, so the sample is under a third of them.
  const std::vector<Rank> sample = sample_of(components);
  std::vector<Edge> bridges = near_tree(objects.part(sample), effort, progress.stage(0.9, 1));
  const Circles circles(graph, 2 * graph.width(), Circles(), progress.services);
  progress.services.parallel_ranges(bridges.size(), 16, [&](auto begin, auto end, auto) {
    for (Edge& edge : std::span(bridges).subspan(begin, end - begin)) {
      edge = {sample[edge.from], sample[edge.to], edge.distance};
      // One between two components is likely to stay, and so repays a wider search.
      const bool joins = components[edge.from] != components[edge.to];
      edge = shortened(edge, objects, circles, joins ? 20 : 1);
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
