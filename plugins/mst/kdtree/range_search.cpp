// The plain search, for a point with more equally near neighbours than its list holds.
#include <algorithm>
#include <cmath>

#include "mst/kdtree/search.hpp"

namespace genielab::kdtree {
namespace {

/// The length from a point to the place whose coordinate on axis k is other(k).
template <class Other>
double length_to(const SearchContext& context, Position point, Other other) {
  double length = 0;
  for (std::size_t k = 0; k < context.tree.dimension(); ++k) {
    const double difference = std::abs(context.tree.axis(k)[point] - other(k));
    if (context.norm == Norm::maximum) {
      length = std::max(length, difference);
    } else {
      length += context.norm == Norm::euclidean ? difference * difference : difference;
    }
  }
  return length;
}

}  // namespace

std::uint64_t find_all_within(const SearchContext& context, Position point, double radius,
                              std::vector<Position>& found) {
  const Tree& tree = context.tree;
  const Component own = context.components[point];
  std::uint64_t evaluations = 0;
  std::uint32_t stack[Tree::depth_limit + 1];
  std::size_t height = 1;
  stack[0] = 0;
  while (height > 0) {
    const std::uint32_t index = stack[--height];
    const Node& node = tree.nodes()[index];
    const auto nearest_in_box = [&, box = tree.box(index)](std::size_t k) {
      return std::clamp(tree.axis(k)[point], box[2 * k], box[2 * k + 1]);
    };
    if (context.node_components[index] == own ||
        length_to(context, point, nearest_in_box) > radius) {
      continue;
    }
    if (!node.is_leaf()) {
      stack[height++] = node.children;
      stack[height++] = node.children + 1;
      continue;
    }
    evaluations += node.end - node.begin;
    for (Position other = node.begin; other < node.end; ++other) {
      const auto coordinate = [&](std::size_t k) { return tree.axis(k)[other]; };
      if (context.components[other] != own && length_to(context, point, coordinate) <= radius) {
        found.push_back(other);
      }
    }
  }
  return evaluations;
}

}  // namespace genielab::kdtree
