// Nearest-neighbour searches for several points at once.
#pragma once

#include <bit>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "mst/kdtree/tree.hpp"

namespace genielab::kdtree {

using Component = std::uint32_t;

/// The component of a node whose points are not all in one.
inline constexpr Component mixed = std::numeric_limits<Component>::max();

/// The component of a query that is not a point of the tree.
inline constexpr Component outsider = mixed - 1;

/// A key is a length (squared, for the Euclidean norm) whose lowest bits are replaced by the
/// position of the point at its far end. So minima and maxima alone keep a list of keys sorted.
/// Keys only filter: among those within `reach` of each other, the metric decides.
class Keys {
 public:
  Keys(const Tree& tree, const Tree& queries)
      : mask_((std::uint64_t{1} << std::bit_width(tree.count())) - 1),
        margin_((1 + static_cast<double>(mask_ + 1) * 0x1p-50) *
                (1 + 16 * tree.placement().tolerance() + 0x1p-40)) {
    if (const double blur = tree.placement().blur(); blur > 0) {
      // Two lengths each err by the blur of both ends, and (a + e)^2 <= (a^2 + e^2 / t) (1 + t).
      constexpr double t = 0x1p-30;
      const double error = 4 * blur * std::max(tree.extent(), queries.extent());
      margin_ *= 1 + t;
      floor_ += margin_ * (tree.placement().norm() == Norm::euclidean ? error * error / t : error);
    }
  }

  std::uint64_t mask() const { return mask_; }
  Position position(double key) const { return std::bit_cast<std::uint64_t>(key) & mask_; }

  /// A key of that length that stands for no point.
  double blank(double length) const {
    const double finite = std::min(length, std::numeric_limits<double>::max());
    return std::bit_cast<double>(std::bit_cast<std::uint64_t>(finite) | mask_);
  }
  double key(double length, Position point) const {
    return std::bit_cast<double>((std::bit_cast<std::uint64_t>(blank(length)) & ~mask_) | point);
  }
  bool is_blank(double key) const { return position(key) == mask_; }

  /// A pair whose key or length is above this is farther, by the metric, than the pair of `key`.
  double reach(double key) const { return key * margin_ + floor_; }
  /// A pair that is no nearer, by the metric, than one of that length has at least this length.
  double inverse_reach(double length) const { return (length - floor_) / margin_; }

 private:
  std::uint64_t mask_;
  double margin_;
  double floor_ = std::numeric_limits<double>::min();
};

/// How many points are searched together. The same on every processor.
inline constexpr std::size_t packet_size = 8;

/// How many neighbours a search finds.
inline constexpr std::size_t list_size = 5;

/// Rising keys. No point of another component that is missing from it has a length below the last.
struct NeighbourList {
  double keys[list_size];
};

/// Puts a key among rising ones, of which the last falls out. It works from the back, and looks
/// only now and then whether it is done, since that branch is hard to predict.
[[gnu::always_inline]] inline void insert_key(std::span<double> keys, double key) {
  constexpr std::size_t stretch = 16;
  std::size_t place = keys.size() - 1;
  double here = keys[place];
  while (place > 0) {
    for (const std::size_t stop = place - std::min(place, stretch); place > stop; --place) {
      const double before = keys[place - 1];
      keys[place] = std::min(here, std::max(before, key));
      here = before;
    }
    if (place > 0 && here <= key) {
      return;
    }
  }
  keys[0] = std::min(here, key);
}

class Cores;

struct SearchContext {
  const Tree& tree;
  /// The points to search for: the tree itself, or another.
  const Tree& queries;
  Norm norm;
  Keys keys;
  Services services;
  /// What a long search reports, so that it can be stopped.
  double progress = 0;
  /// Null without mutual reachability. With it, no length is below those of its ends' cores.
  const Cores* cores = nullptr;
  /// Of each point and node. Null while each point is alone.
  const Component* components = nullptr;
  const Component* node_components = nullptr;

  Component of_point(Position point) const {
    return components != nullptr ? components[point] : point;
  }
  Component of_node(std::uint32_t node) const {
    return node_components != nullptr ? node_components[node] : mixed;
  }
  Component of_query(Position query) const {
    return &queries == &tree ? of_point(query) : outsider;
  }
};

/// For each of the tree's points, finds the nearest points of other components within its radius,
/// and fills the rest of lists[point] with blanks. Nearby points should be adjacent. It knows no
/// cores. Stored results hold its counts of evaluations, which are those of all in a packet.
void find_neighbours(const SearchContext& context, std::span<const Position> points,
                     const double* radii, NeighbourList* lists);

struct Query {
  Position position;
  double radius;
  /// Where its list goes.
  double* keys;
};

struct ListSize {
  std::size_t keys;
  /// Past this many, a point is sure to be listed only if it is within reach of them.
  std::size_t wanted;
};

/// How many queries walk the tree together.
inline constexpr std::size_t party_size = 32;

/// The same for any queries, with any cores, and for lists of any length.
void find_nearest(const SearchContext& context, std::span<const Query> queries, ListSize size);

/// All points of other components within the radius.
std::vector<Position> find_all_within(const SearchContext& context, Position query, double radius);

/// The length from a query to a point, whatever their cores.
double plain_length(const SearchContext& context, Position query, Position point);

}  // namespace genielab::kdtree
