// A vantage-point tree (Yianilos 1993) whose nodes know their range of distances from every vantage
// point above them.
#pragma once

#include <algorithm>
#include <bit>
#include <genielab/plugin.hpp>
#include <limits>
#include <numeric>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

namespace genielab::vptree {

/// An object's place in the tree. These are the paper's indices i and j.
using Index = std::uint32_t;

/// The objects from `begin` up to `end`. An inner node's vantage point is the last of them, so a
/// search among higher indices never measures its way down by a lower one.
struct Node {
  Index begin;
  Index end;
  std::uint32_t depth = 0;
  std::uint32_t children = 0;  ///< the first of two adjacent nodes; 0 at a leaf
  std::size_t shells = 0;      ///< where its `depth` shells start

  bool is_leaf() const { return children == 0; }
  Index vantage() const { return end - 1; }
};

/// Holds the distances of some objects from a vantage point. `inner` is finite, and already shrunk
/// by the rounding that the triangle inequality allows.
struct Shell {
  double inner;
  double outer;
};

class Tree {
 public:
  static constexpr std::size_t leaf_size = 32;
  /// A child has at most three quarters of its parent's objects, and there are fewer than 2^32.
  static constexpr std::size_t depth_limit = 80;

  /// Of the ranks below `count`.
  Tree(Space space, Services services, Rank count)
      : shrink_(1 - space.tolerance() - 0x1p-50), ranks_(count) {
    std::iota(ranks_.begin(), ranks_.end(), 0);
    nodes_.push_back({0, count});
    for (std::size_t first = 0; first < nodes_.size();) {
      const std::size_t last = nodes_.size();
      divide_level(first, levels_.emplace_back(ranks_.size()), space, services);
      first = last;
    }
    measure_shells(services);
  }

  /// Parents come before their children.
  std::span<const Node> nodes() const { return nodes_; }
  std::span<const Rank> ranks() const { return ranks_; }

  Shell shell(double inner, double outer) const {
    // The last term covers distances so small that their rounding is not relative.
    using Limits = std::numeric_limits<double>;
    return {std::min(inner, Limits::max()) * shrink_ - Limits::min(), outer};
  }

  /// No object of the node is nearer than this to an object that lies in the shells `path` around
  /// the node's ancestors, from the root down.
  double lower_bound(const Node& node, const Shell* path) const {
    const Shell* own = shells_.data() + node.shells;
    double outside = 0;
    double inside = 0;
    for (std::size_t i = 0; i < node.depth; ++i) {
      outside = std::max(own[i].inner - path[i].outer, outside);
      inside = std::max(path[i].inner - own[i].outer, inside);
    }
    return std::max(outside, inside);
  }

  /// Whether one object of a leaf is surely farther than `radius` from such an object.
  bool is_beyond(double radius, Rank object, const Node& leaf, const Shell* path) const {
    for (std::size_t depth = leaf.depth; depth-- > 0;) {
      const RoughDistance distance = levels_[depth][object];
      const Shell own = shell(distance.at_least(), distance.at_most());
      if (own.inner - path[depth].outer > radius || path[depth].inner - own.outer > radius) {
        return true;
      }
    }
    return false;
  }

  /// Frees what only is_beyond needs.
  void forget_objects() { levels_ = std::vector<Level>(); }

  /// The distance from an inner node's vantage point at which its second child starts.
  double split_radius(const Node& node) const {
    return shells_[nodes_[node.children + 1].shells + node.depth].inner;
  }

 private:
  /// The upper half of a double: all of its range and six digits, in half the memory.
  class RoughDistance {
   public:
    RoughDistance() = default;
    explicit RoughDistance(double distance)
        : bits_(std::bit_cast<std::uint64_t>(distance + 0.0) >> 32) {}

    double at_least() const { return std::bit_cast<double>(std::uint64_t{bits_} << 32); }
    double at_most() const {
      return at_least() == infinity ? infinity
                                    : std::bit_cast<double>(std::uint64_t{bits_ + 1} << 32);
    }

   private:
    std::uint32_t bits_ = 0;
  };

  /// By rank: the distance to the vantage point above the object at one depth.
  using Level = std::vector<RoughDistance>;

  /// Gives children to the nodes from `first` on, which have one depth.
  void divide_level(std::size_t first, Level& level, Space space, Services services) {
    std::vector<std::uint32_t> parents;
    for (std::size_t node = first; node < nodes_.size(); ++node) {
      if (nodes_[node].end - nodes_[node].begin > leaf_size) {
        parents.push_back(node);
      }
    }
    for (const std::uint32_t parent : parents) {
      nodes_[parent].children = nodes_.size();
      nodes_.resize(nodes_.size() + 2);
    }
    services.parallel_for(parents.size(), [&](std::size_t parent, unsigned /*worker*/) {
      services.progress(0);
      divide(nodes_[parents[parent]], level, space);
    });
  }

  /// Sorts a node's objects by their distance from its vantage point. Each child's vantage point is
  /// then its farthest object, which lies on the rim, where shells tell the most.
  void divide(const Node& node, Level& level, Space space) {
    const std::span<Rank> members =
        std::span(ranks_).subspan(node.begin, node.vantage() - node.begin);
    std::vector<double> distances(members.size());
    space.distances(ranks_[node.vantage()], members, nullptr, distances.data());
    std::vector<std::pair<double, Rank>> sorted(members.size());
    for (std::size_t i = 0; i < members.size(); ++i) {
      sorted[i] = {distances[i], members[i]};
      level[members[i]] = RoughDistance(distances[i]);
    }
    std::sort(sorted.begin(), sorted.end());
    for (std::size_t i = 0; i < members.size(); ++i) {
      std::tie(distances[i], members[i]) = sorted[i];
    }
    const auto middle = static_cast<Index>(node.begin + best_split(distances));
    nodes_[node.children] = {node.begin, middle, node.depth + 1};
    nodes_[node.children + 1] = {middle, node.vantage(), node.depth + 1};
  }

  /// Otsu's threshold within the middle half, which falls between clusters where a median would cut
  /// through one. It is the median if all distances tie, or some are infinite.
  static std::size_t best_split(std::span<const double> sorted) {
    const std::size_t count = sorted.size();
    const auto share = [&](double distance) { return distance / sorted.back(); };
    const double total =
        std::accumulate(sorted.begin(), sorted.end(), 0.0,
                        [&](double sum, double distance) { return sum + share(distance); });
    std::size_t best = count / 2;
    double widest = 0;
    double below = 0;
    for (std::size_t split = 1; split <= count * 3 / 4; ++split) {
      below += share(sorted[split - 1]);
      const double gap = (total - below) / (count - split) - below / split;
      const double spread = gap * gap * split * (count - split);
      if (4 * split >= count && spread > widest) {
        widest = spread;
        best = split;
      }
    }
    return best;
  }

  void measure_shells(Services services) {
    std::size_t total = 0;
    for (Node& node : nodes_) {
      node.shells = std::exchange(total, total + node.depth);
    }
    shells_.resize(total);
    services.parallel_for(levels_.size(), [&](std::size_t depth, unsigned /*worker*/) {
      services.progress(0);
      for (auto node = nodes_.rbegin(); node->depth > depth; ++node) {
        shells_[node->shells + depth] = shell_around(*node, depth, levels_[depth]);
      }
    });
  }

  /// Its children's shells must be known.
  Shell shell_around(const Node& node, std::size_t depth, const Level& level) const {
    Shell result{infinity, 0};
    const auto include = [&](const Shell& part) {
      result = {std::min(result.inner, part.inner), std::max(result.outer, part.outer)};
    };
    for (Index index = node.is_leaf() ? node.begin : node.vantage(); index < node.end; ++index) {
      const RoughDistance distance = level[ranks_[index]];
      include(shell(distance.at_least(), distance.at_most()));
    }
    if (!node.is_leaf()) {
      include(shells_[nodes_[node.children].shells + depth]);
      include(shells_[nodes_[node.children + 1].shells + depth]);
    }
    return result;
  }

  double shrink_;
  std::vector<Rank> ranks_;  ///< by index
  std::vector<Node> nodes_;
  std::vector<Shell> shells_;
  std::vector<Level> levels_;
};

}  // namespace genielab::vptree
