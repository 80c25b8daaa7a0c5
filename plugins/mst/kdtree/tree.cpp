#include "mst/kdtree/tree.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace genielab::kdtree {
namespace {

/// The middle of the box, which keeps cells compact, but never outside a sample's quartiles, which
/// keeps the tree shallow. Some values are below it and some are not.
double split_value(std::span<const double> values, double low, double high) {
  constexpr std::size_t sampled_from = 64;
  double split = low / 2 + high / 2;
  if (values.size() >= sampled_from) {
    std::array<double, 11> sample{};
    for (std::size_t i = 0; i < sample.size(); ++i) {
      sample[i] = values[i * (values.size() / sample.size())];
    }
    std::sort(sample.begin(), sample.end());
    split = std::clamp(split, sample[3], sample[7]);
  }
  return split > low ? split : std::nextafter(low, high);
}

/// In vectors that every processor has, two at a time, which hide each other's latency.
std::pair<double, double> extremes(std::span<const double> values) {
  using Pair [[gnu::vector_size(2 * sizeof(double))]] = double;
  const Pair last{values.back(), values.back()};
  Pair low[] = {last, last};
  Pair high[] = {last, last};
  const auto take = [&](std::size_t way, std::size_t first) {
    const Pair pair{values[first], values[first + 1]};
    low[way] = low[way] < pair ? low[way] : pair;
    high[way] = high[way] > pair ? high[way] : pair;
  };
  std::size_t next = 0;
  for (; next + 4 <= values.size(); next += 4) {
    take(0, next);
    take(1, next + 2);
  }
  if (next + 2 <= values.size()) {
    take(0, next);
  }
  return {std::min({low[0][0], low[0][1], low[1][0], low[1][1]}),
          std::max({high[0][0], high[0][1], high[1][0], high[1][1]})};
}

}  // namespace

Tree::Tree(Space space, Services services, Rank first, Rank end)
    : placement_(space),
      count_(end - first),
      dimension_(placement_.dimension()),
      // An odd number of cache lines spreads the axes' sets.
      stride_((count_ + leaf_size + 7) / 8 * 8 | 8),
      axes_(std::make_unique_for_overwrite<double[]>(stride_ * dimension_)),
      ranks_(std::make_unique_for_overwrite<Rank[]>(count_)),
      all_{{Node{0, count_}}, std::vector<double>(2 * dimension_)} {
  copy_points(services, first);

  // The top grows level by level, until its subtrees fit the cache and can grow side by side.
  constexpr Position subtree_size = 1 << 15;
  struct Stub {
    std::size_t node;
    std::size_t depth;
  };
  std::vector<Stub> stubs;
  for (std::size_t next = 0, depth = 0; next < all_.nodes.size(); ++depth) {
    std::vector<Position> middles(all_.nodes.size() - next);
    services.parallel_for(middles.size(), [&](std::size_t i, std::uint32_t /*worker*/) {
      const Node& node = all_.nodes[next + i];
      middles[i] = node.end - node.begin > subtree_size ? divide(all_, next + i, depth) : 0;
    });
    for (const Position middle : middles) {
      if (middle != 0) {
        append_children(all_, next, middle);
      } else {
        stubs.push_back({next, depth});
      }
      ++next;
    }
  }
  std::vector<Nodes> subtrees(stubs.size());
  services.parallel_for(stubs.size(), [&](std::size_t i, std::uint32_t /*worker*/) {
    Nodes subtree{{all_.nodes[stubs[i].node]}, std::vector<double>(2 * dimension_)};
    grow(subtree, 0, stubs[i].depth);
    subtrees[i] = std::move(subtree);
  });
  std::size_t total = all_.nodes.size();
  for (const Nodes& subtree : subtrees) {
    total += subtree.nodes.size() - 1;
  }
  all_.nodes.reserve(total);
  all_.boxes.reserve(total * 2 * dimension_);
  for (std::size_t i = 0; i < stubs.size(); ++i) {
    graft(stubs[i].node, std::exchange(subtrees[i], {}));
  }
}

double Tree::extent() const {
  double sum = 0;
  for (std::size_t k = 0; k < dimension_; ++k) {
    sum += std::max(-box(0)[2 * k], box(0)[2 * k + 1]);
  }
  return sum;
}

void Tree::copy_points(Services services, Rank first) {
  services.parallel_ranges(count_, 1 << 16, [&](Rank begin, Rank end, std::uint32_t /*worker*/) {
    std::vector<double> room(dimension_);
    for (Position position = begin; position < end; ++position) {
      const double* point = placement_.locate(first + position, room.data());
      for (std::size_t k = 0; k < dimension_; ++k) {
        axes_[k * stride_ + position] = point[k];
      }
      ranks_[position] = first + position;
    }
  });
  for (std::size_t k = 0; k < dimension_; ++k) {
    std::fill(&axes_[k * stride_ + count_], axes_.get() + (k + 1) * stride_, 0.0);
  }
}

void Tree::grow(Nodes& part, std::size_t node, std::size_t depth) {
  if (part.nodes[node].end - part.nodes[node].begin <= leaf_size) {
    fit_box(part, node);
    return;
  }
  append_children(part, node, divide(part, node, depth));
  grow(part, part.nodes[node].children, depth + 1);
  grow(part, part.nodes[node].children + 1, depth + 1);
}

void Tree::append_children(Nodes& part, std::size_t node, Position middle) const {
  const Node parent = part.nodes[node];
  part.nodes[node].children = part.nodes.size();
  part.nodes.push_back({parent.begin, middle});
  part.nodes.push_back({middle, parent.end});
  part.boxes.resize(part.nodes.size() * 2 * dimension_);
}

void Tree::graft(std::size_t node, const Nodes& subtree) {
  const auto offset = static_cast<std::uint32_t>(all_.nodes.size() - 1);
  const auto moved = [&](Node original) {
    original.children += original.is_leaf() ? 0 : offset;
    return original;
  };
  all_.nodes[node] = moved(subtree.nodes[0]);
  std::transform(subtree.nodes.begin() + 1, subtree.nodes.end(), std::back_inserter(all_.nodes),
                 moved);
  const auto below_root = subtree.boxes.begin() + 2 * dimension_;
  std::copy(subtree.boxes.begin(), below_root, &all_.boxes[2 * dimension_ * node]);
  all_.boxes.insert(all_.boxes.end(), below_root, subtree.boxes.end());
}

void Tree::fit_box(Nodes& part, std::size_t node) const {
  const std::size_t count = part.nodes[node].end - part.nodes[node].begin;
  for (std::size_t k = 0; k < dimension_; ++k) {
    const auto [low, high] = extremes({axis(k) + part.nodes[node].begin, count});
    part.boxes[2 * (dimension_ * node + k)] = low;
    part.boxes[2 * (dimension_ * node + k) + 1] = high;
  }
}

/// Fits the node's box, cuts across its widest axis, and returns where the second child begins.
Position Tree::divide(Nodes& part, std::size_t node, std::size_t depth) {
  fit_box(part, node);
  Node& parent = part.nodes[node];
  const double* ranges = &part.boxes[2 * dimension_ * node];
  const auto width = [&](std::size_t k) { return ranges[2 * k + 1] - ranges[2 * k]; };
  for (std::size_t k = 1; k < dimension_; ++k) {
    parent.axis = width(k) > width(parent.axis) ? k : parent.axis;
  }
  // Any division is right, since searches go by the boxes. Halving bounds the depth.
  if (width(parent.axis) == 0 || depth + 32 >= depth_limit) {
    return parent.begin + (parent.end - parent.begin) / 2;
  }
  const std::span values(axis(parent.axis) + parent.begin, parent.end - parent.begin);
  parent.split = split_value(values, ranges[2 * parent.axis], ranges[2 * parent.axis + 1]);
  return partition(parent);
}

/// Moves the points below the split to the front. Listing the misplaced ones first (Edelkamp and
/// Weiss 2016) avoids a mispredicted branch for each, and lets the axes be swapped one by one.
Position Tree::partition(const Node& node) {
  const double* keys = axis(node.axis);
  Position middle = node.begin;
  for (Position p = node.begin; p < node.end; ++p) {
    middle += keys[p] < node.split ? 1 : 0;
  }
  constexpr std::size_t batch = 256;
  Position misplaced[2][batch];
  Position left = node.begin;
  Position right = middle;
  while (left < middle) {
    std::size_t found = 0;
    for (const Position stop = std::min<Position>(middle, left + batch); left < stop; ++left) {
      misplaced[0][found] = left;
      found += keys[left] < node.split ? 0 : 1;
    }
    for (std::size_t matched = 0; matched < found; ++right) {
      misplaced[1][matched] = right;
      matched += keys[right] < node.split ? 1 : 0;
    }
    const auto swap_all = [&](auto* items) {
      for (std::size_t i = 0; i < found; ++i) {
        std::swap(items[misplaced[0][i]], items[misplaced[1][i]]);
      }
    };
    for (std::size_t k = 0; k < dimension_; ++k) {
      swap_all(&axes_[k * stride_]);
    }
    swap_all(ranks_.get());
  }
  return middle;
}

}  // namespace genielab::kdtree
