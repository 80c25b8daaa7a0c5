// The query behind the paper's getNextNearestNeighbor, with its three changes to the tree: nodes
// know their highest index, nodes know if they lie in one set, and neighbours come in batches.
#pragma once

#include <algorithm>
#include <array>
#include <genielab/plugin.hpp>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "mst/vptree/components.hpp"
#include "mst/vptree/tree.hpp"

namespace genielab::vptree {

inline constexpr std::size_t batch_limit = 6;

struct Neighbour {
  double distance;
  Rank rank;
  Index index;

  /// Among one object's edges, this is the order of the tie rule.
  bool operator<(const Neighbour& other) const {
    return distance != other.distance ? distance < other.distance : rank < other.rank;
  }
};

/// Asks for the nearest objects of higher index in other components, at least as far as `reach`.
struct Request {
  Index index;
  double reach;
};

struct Batch {
  /// In order. If there are fewer than batch_limit, they are all that are nearer than the horizon.
  std::vector<Neighbour> neighbours;
  /// Beyond the reach. Infinite if the search left nothing out.
  double horizon = infinity;
};

/// Takes a group of queries down the tree together. Close indices visit mostly the same nodes, so
/// each is fetched from memory once, and its vantage point is measured in one call. For one thread.
class Search {
 public:
  static constexpr std::size_t group_limit = 64;

  Search(Space space, const Tree& tree, const Components& components)
      : space_(space), tree_(tree), components_(components), queries_(group_limit) {}

  /// `requests` have rising indices.
  void run(std::span<const Request> requests) {
    Group all;
    for (const Request& request : requests) {
      Query& query = queries_[all.size];
      query.request = request;
      query.rank = tree_.ranks()[request.index];
      query.component = components_.is_alone(request.index) ? alone : components_.of(request.index);
      query.radius = infinity;
      query.batch.neighbours.clear();
      query.batch.horizon = infinity;
      all.add(query);
    }
    visit(0, all);
    for (Query* query : all.members()) {
      auto& [neighbours, horizon] = query->batch;
      while (horizon < infinity && !neighbours.empty() && neighbours.back().distance >= horizon) {
        neighbours.pop_back();
      }
    }
  }

  /// The answer to a request of the last run.
  const Batch& batch(std::size_t request) const { return queries_[request].batch; }
  std::uint64_t evaluations() const { return evaluations_; }

 private:
  /// Stands for every component of one object, so that their queries can share a list.
  static constexpr Index alone = UINT32_MAX;

  struct Query {
    Request request;
    Rank rank;
    Index component;
    double radius;  ///< of a full batch
    Batch batch;
    std::array<Shell, Tree::depth_limit> path;  ///< around the vantage points above

    void offer(const Neighbour& neighbour) {
      std::vector<Neighbour>& best = batch.neighbours;
      best.insert(std::upper_bound(best.begin(), best.end(), neighbour), neighbour);
      if (best.size() >= batch_limit) {
        best.resize(batch_limit);
        radius = best.back().distance;
      }
    }
  };

  struct Group {
    std::array<Query*, group_limit> queries;
    std::size_t size = 0;

    void add(Query& query) { queries[size++] = &query; }
    std::span<Query* const> members() const { return {queries.data(), size}; }
  };

  /// Recurses no deeper than Tree::depth_limit.
  void visit(std::uint32_t number, const Group& arriving) {
    const Node& node = tree_.nodes()[number];
    const Group group = admit(number, arriving);
    if (group.size == 0) {
      return;
    }
    if (node.is_leaf()) {
      measure_leaf(node, group);
      return;
    }
    measure_vantage(node, group);
    const std::uint32_t first = first_child(node, group);
    visit(node.children + first, group);
    visit(node.children + 1 - first, group);
  }

  /// The queries that may have a neighbour in the node.
  Group admit(std::uint32_t number, const Group& arriving) const {
    const Node& node = tree_.nodes()[number];
    const bool united = components_.is_united(number);
    const Index component = united ? components_.of(node.begin) : 0;
    Group group;
    for (Query* query : arriving.members()) {
      if (node.end <= query->request.index + 1 || (united && component == query->component)) {
        continue;
      }
      // At the radius itself, a smaller rank would still win.
      const double bound = tree_.lower_bound(node, query->path.data());
      const bool pruned = bound > std::min(query->radius, query->request.reach);
      query->batch.horizon = std::min(query->batch.horizon, pruned ? bound : infinity);
      group.queries[group.size] = query;
      group.size += pruned ? 0 : 1;
    }
    return group;
  }

  /// The child that a query is in, or else the one that most are nearer to.
  std::uint32_t first_child(const Node& node, const Group& group) const {
    if (group.members().back()->request.index >= node.begin) {
      return 0;
    }
    const double split = tree_.split_radius(node);
    std::size_t beyond = 0;
    for (const Query* query : group.members()) {
      beyond += query->path[node.depth].outer >= split ? 1 : 0;
    }
    return 2 * beyond > group.size ? 1 : 0;
  }

  void measure_vantage(const Node& node, const Group& group) {
    for (std::size_t i = 0; i < group.size; ++i) {
      ranks_[i] = group.queries[i]->rank;
    }
    const Rank vantage = tree_.ranks()[node.vantage()];
    space_.distances(vantage, std::span(ranks_).first(group.size), nullptr, distances_.data());
    evaluations_ += group.size;
    const Index component = components_.of(node.vantage());
    for (std::size_t i = 0; i < group.size; ++i) {
      Query& query = *group.queries[i];
      query.path[node.depth] = tree_.shell(distances_[i], distances_[i]);
      if (distances_[i] <= query.radius && component != query.component) {
        query.offer({distances_[i], vantage, node.vantage()});
      }
    }
  }

  void measure_leaf(const Node& leaf, const Group& group) {
    double widest = 0;
    for (const Query* query : group.members()) {
      widest = std::max(widest, query->radius);
    }
    std::fill_n(bounds_.begin(), Tree::leaf_size, widest);

    std::optional<std::pair<Index, Index>> listed_for;
    std::size_t count = 0;
    for (Query* query : group.members()) {
      const std::pair wanted{std::max(leaf.begin, query->request.index + 1), query->component};
      if (wanted != listed_for) {
        count = list_strangers(wanted.first, leaf.end, wanted.second);
        listed_for = wanted;
      }
      if (count == 0) {
        continue;
      }
      space_.distances(query->rank, std::span(ranks_).first(count), bounds_.data(),
                       distances_.data());
      evaluations_ += count;
      for (std::size_t i = 0; i < count; ++i) {
        if (distances_[i] <= query->radius) {
          query->offer({distances_[i], ranks_[i], indices_[i]});
        }
      }
    }
  }

  /// Fills indices_ and ranks_ with the objects of a range that lie outside a component.
  std::size_t list_strangers(Index begin, Index end, Index component) {
    std::size_t count = 0;
    for (Index index = begin; index < end; ++index) {
      indices_[count] = index;
      ranks_[count] = tree_.ranks()[index];
      count += components_.of(index) != component ? 1 : 0;
    }
    return count;
  }

  Space space_;
  const Tree& tree_;
  const Components& components_;
  std::vector<Query> queries_;
  std::uint64_t evaluations_ = 0;

  // The arguments of one call to the metric.
  static constexpr std::size_t call_limit = std::max(group_limit, Tree::leaf_size);
  std::array<Index, call_limit> indices_{};
  std::array<Rank, call_limit> ranks_{};
  std::array<double, call_limit> bounds_{};
  std::array<double, call_limit> distances_{};
};

}  // namespace genielab::vptree
