// The plain search, for a point with more equally near neighbours than its list holds.
#include <algorithm>
#include <cmath>

#include "mst/kdtree/cores.hpp"
#include "mst/kdtree/search.hpp"

namespace genielab::kdtree {
namespace {

/// The length from a query to the place whose coordinate on axis k is other(k).
template <class Other>
double length_to(const SearchContext& context, Position query, Other other) {
  double length = 0;
  for (std::size_t k = 0; k < context.tree.dimension(); ++k) {
    const double difference = std::abs(context.queries.axis(k)[query] - other(k));
    if (context.norm == Norm::maximum) {
      length = std::max(length, difference);
    } else {
      length += context.norm == Norm::euclidean ? difference * difference : difference;
    }
  }
  return length;
}

}  // namespace

double plain_length(const SearchContext& context, Position query, Position point) {
  return length_to(context, query, [&](std::size_t k) { return context.tree.axis(k)[point]; });
}

std::vector<Position> find_all_within(const SearchContext& context, Position query, double radius) {
  const Tree& tree = context.tree;
  const Cores* cores = context.cores;
  const Component own = context.of_query(query);
  std::vector<Position> found;
  std::uint64_t evaluations = 0;
  std::uint32_t stack[Tree::depth_limit + 1];
  std::size_t height = 1;
  stack[0] = 0;
  while (height > 0) {
    const std::uint32_t index = stack[--height];
    const Node& node = tree.nodes()[index];
    const auto nearest_in_box = [&, box = tree.box(index)](std::size_t k) {
      return std::clamp(context.queries.axis(k)[query], box[2 * k], box[2 * k + 1]);
    };
    if (context.of_node(index) == own || (cores != nullptr && cores->least_in(index) > radius) ||
        length_to(context, query, nearest_in_box) > radius) {
      continue;
    }
    if (!node.is_leaf()) {
      stack[height++] = node.children;
      stack[height++] = node.children + 1;
      continue;
    }
    evaluations += node.end - node.begin;
    for (Position point = node.begin; point < node.end; ++point) {
      if (context.of_point(point) != own && plain_length(context, query, point) <= radius &&
          (cores == nullptr || cores->length(point) <= radius)) {
        found.push_back(point);
      }
    }
  }
  context.services.count_evaluations(evaluations);
  return found;
}

}  // namespace genielab::kdtree
