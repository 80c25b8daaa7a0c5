#include "trees/auto/paris.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "trees/auto/sparse_sums.hpp"

namespace genielab::trees {
namespace {

/// Groups of nodes, as a graph that reads like Graph.
struct Groups {
  std::vector<std::vector<Link>> links;
  std::vector<double> volumes;

  Node size() const { return volumes.size(); }
  double volume(Node group) const { return volumes[group]; }

  template <class Visitor>
  void visit(Node group, Visitor visitor) const {
    std::for_each(links[group].begin(), links[group].end(), visitor);
  }
};

/// Which group each node goes to.
struct Grouping {
  std::vector<Node> group_of;
  Node count = 0;
};

struct Closest {
  Link link{};
  double affinity = -1;
};

template <class Nodes>
Closest closest(const Nodes& graph, Node node) {
  constexpr double least_volume = 1e-30;  // For an object that is infinitely far from all others.
  Closest best;
  graph.visit(node, [&](Link link) {
    const double affinity = link.weight / (graph.volume(link.to) + least_volume);
    if (affinity > best.affinity) {
      best = {link, affinity};
    }
  });
  best.affinity /= graph.volume(node) + least_volume;
  return best;
}

std::vector<Link> drain(SparseSums& sums) {
  std::vector<Link> links;
  links.reserve(sums.entries().size());
  for (const auto [to, weight] : sums.entries()) {
    links.push_back({to, static_cast<float>(weight)});
  }
  sums.clear();
  return links;
}

/// Each node joins its closest, unless it hardly leans on it: it may be a small cluster by now.
template <class Nodes>
Grouping join_closest(const Nodes& graph, Services services) {
  constexpr double least_share = 0.002;
  Grouping grouping{std::vector<Node>(graph.size())};
  std::vector<Node> partners(graph.size());
  services.parallel_ranges(graph.size(), node_grain, [&](Node begin, Node end, unsigned) {
    for (Node node = begin; node < end; ++node) {
      const Link link = closest(graph, node).link;
      partners[node] = link.weight > least_share * graph.volume(node) ? link.to : node;
    }
  });
  DisjointSets sets(graph.size());
  for (Node node = 0; node < graph.size(); ++node) {
    sets.unite(node, partners[node]);
  }
  for (Node node = 0; node < graph.size(); ++node) {
    if (sets.find(node) == node) {
      grouping.group_of[node] = grouping.count++;
    }
  }
  for (Node node = 0; node < graph.size(); ++node) {
    grouping.group_of[node] = grouping.group_of[sets.find(node)];
  }
  return grouping;
}

template <class Nodes>
Groups contract(const Nodes& graph, const Grouping& grouping, Services services) {
  const Node end_of_list = graph.size();
  std::vector<Node> first(grouping.count, end_of_list);
  std::vector<Node> next(graph.size());
  for (Node node = graph.size(); node-- > 0;) {
    next[node] = std::exchange(first[grouping.group_of[node]], node);
  }
  Groups groups{std::vector<std::vector<Link>>(grouping.count),
                std::vector<double>(grouping.count)};
  std::vector<SparseSums> scratch(services.workers(), SparseSums(grouping.count));
  services.parallel_ranges(
      grouping.count, node_grain / 4, [&](Node begin, Node end, unsigned worker) {
        services.progress(1);
        for (Node group = begin; group < end; ++group) {
          for (Node node = first[group]; node != end_of_list; node = next[node]) {
            groups.volumes[group] += graph.volume(node);
            graph.visit(node, [&](Link link) {
              if (const Node other = grouping.group_of[link.to]; other != group) {
                scratch[worker].add(other, link.weight);
              }
            });
          }
          groups.links[group] = drain(scratch[worker]);
        }
      });
  return groups;
}

/// Follows chains of closest groups until two are each other's.
class Agglomeration {
 public:
  explicit Agglomeration(Groups groups)
      : groups_(std::move(groups)),
        sets_(groups_.size()),
        sums_(groups_.size()),
        affinities_(groups_.size(), infinity),
        on_chain_(groups_.size()) {}

  /// The closest first. Their distance is the affinity, negated.
  std::vector<Edge> merges(Services services) && {
    while (merges_.size() + 1 < groups_.size()) {
      if (chain_.empty()) {
        services.progress(1);
        extend(sets_.find(merges_.size()));
      }
      refresh(chain_.back());
      const Closest best = closest(groups_, chain_.back());
      // That is the group before the last, but for ties and rounding.
      if (on_chain_[best.link.to]) {
        merge_last_two(best.affinity);
      } else {
        extend(best.link.to);
      }
    }
    std::stable_sort(merges_.begin(), merges_.end(),
                     [](const Edge& a, const Edge& b) { return a.distance < b.distance; });
    return std::move(merges_);
  }

 private:
  void extend(Node group) {
    chain_.push_back(group);
    on_chain_[group] = true;
  }

  Node pop() {
    const Node group = chain_.back();
    chain_.pop_back();
    on_chain_[group] = false;
    return group;
  }

  /// Sums the links to groups that have merged since.
  void refresh(Node group) {
    groups_.visit(group, [&](Link link) {
      if (const Node other = sets_.find(link.to); other != group) {
        sums_.add(other, link.weight);
      }
    });
    groups_.links[group] = drain(sums_);
  }

  void merge_last_two(double affinity) {
    const Node a = pop();
    const Node b = pop();
    const Node root = sets_.link(a, b);
    const Node ended = root == a ? b : a;
    affinities_[root] = std::min({affinity, affinities_[a], affinities_[b]});
    merges_.push_back({a, b, -affinities_[root]});
    groups_.volumes[root] += groups_.volumes[ended];
    const std::vector<Link> links = std::move(groups_.links[ended]);
    groups_.links[root].insert(groups_.links[root].end(), links.begin(), links.end());
  }

  Groups groups_;
  DisjointSets sets_;
  SparseSums sums_;
  std::vector<double> affinities_;  ///< of the merge that made each group
  std::vector<bool> on_chain_;
  std::vector<Node> chain_;
  std::vector<Edge> merges_;
};

template <class Nodes>
Splits split(const Nodes& graph, Services services, std::uint32_t clusters) {
  constexpr Node few_enough = 8192;
  if (graph.size() > few_enough) {
    Grouping grouping = join_closest(graph, services);
    if (grouping.count / 4 >= clusters && grouping.count < graph.size() / 4 * 3) {
      const Splits of_groups = split(contract(graph, grouping, services), services, clusters);
      return of_groups.for_members(std::move(grouping.group_of));
    }
  }
  Grouping singletons{std::vector<Node>(graph.size()), graph.size()};
  std::iota(singletons.group_of.begin(), singletons.group_of.end(), 0);
  return last_merges(Agglomeration(contract(graph, singletons, services)).merges(services),
                     clusters);
}

}  // namespace

Splits paris(const Graph& graph, Services services, std::uint32_t clusters) {
  return split(graph, services, clusters);
}

}  // namespace genielab::trees
