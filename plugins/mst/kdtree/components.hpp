// Which component each point and each node of the tree is in.
#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "mst/kdtree/search.hpp"

namespace genielab::kdtree {

/// Components are numbered without holes, nearly in the order of their points, which keeps the
/// arrays over them small and their use local.
class Components {
 public:
  explicit Components(const Tree& tree)
      : tree_(tree), count_(tree.count()), of_points_(count_), of_nodes_(tree.nodes().size()) {
    std::iota(of_points_.begin(), of_points_.end(), 0);
  }

  Component count() const { return count_; }
  Component largest() const {
    return std::max_element(sizes_.begin(), sizes_.end()) - sizes_.begin();
  }
  Component operator[](Position point) const { return of_points_[point]; }
  const Component* of_points() const { return of_points_.data(); }

  /// `joined` is over the present components.
  void merge(DisjointSets& joined, Services services) {
    std::vector<Component> numbers(count_, mixed);
    Component next = 0;
    for (Component component = 0; component < count_; ++component) {
      Component& number = numbers[joined.find(component)];
      const bool is_new = number == mixed;
      number = is_new ? next : number;
      next += is_new ? 1 : 0;
      numbers[component] = number;
    }
    std::vector<Position> sizes(next);
    for (Component component = 0; component < count_; ++component) {
      sizes[numbers[component]] += sizes_.empty() ? 1 : sizes_[component];
    }
    sizes_ = std::move(sizes);
    count_ = next;
    services.parallel_ranges(of_points_.size(), 1 << 15,
                             [&](auto begin, auto end, auto /*worker*/) {
                               for (std::size_t point = begin; point < end; ++point) {
                                 of_points_[point] = numbers[of_points_[point]];
                               }
                             });
    nodes_are_current_ = false;
  }

  /// Brings the nodes up to date if need be.
  const Component* of_nodes(Services services) {
    if (!std::exchange(nodes_are_current_, true)) {
      label_nodes(services);
    }
    return of_nodes_.data();
  }

 private:
  void label_nodes(Services services) {
    const std::vector<Node>& nodes = tree_.nodes();
    services.parallel_ranges(nodes.size(), 1 << 12, [&](auto begin, auto end, auto /*worker*/) {
      for (std::size_t index = begin; index < end; ++index) {
        if (nodes[index].is_leaf()) {
          const auto first = of_points_.begin() + nodes[index].begin;
          const auto last = of_points_.begin() + nodes[index].end;
          const bool uniform = std::adjacent_find(first, last, std::not_equal_to()) == last;
          of_nodes_[index] = uniform ? *first : mixed;
        }
      }
    });
    for (std::size_t index = nodes.size(); index-- > 0;) {
      if (const std::uint32_t child = nodes[index].children; child != 0) {
        of_nodes_[index] = of_nodes_[child] == of_nodes_[child + 1] ? of_nodes_[child] : mixed;
      }
    }
  }

  const Tree& tree_;
  Component count_;
  std::vector<Position> sizes_;  ///< empty while each is 1
  std::vector<Component> of_points_;
  std::vector<Component> of_nodes_;
  bool nodes_are_current_ = false;
};

}  // namespace genielab::kdtree
