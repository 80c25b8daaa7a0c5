#include "mst/kdtree/search.hpp"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "mst/kdtree/search.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "mst/kdtree/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace genielab::kdtree::HWY_NAMESPACE {

/// How many vectors a packet takes.
constexpr std::size_t parts = packet_size / lanes;

/// A packet's lists of rising keys, one list to a lane. They stay in registers.
class Lists {
 public:
  HWY_INLINE void fill(const double* blanks) {
#pragma GCC unroll 8
    for (std::size_t part = 0; part < parts; ++part) {
#pragma GCC unroll 8
      for (Vector& key : keys_[part]) {
        key = hn::Load(doubles, blanks + part * lanes);
      }
    }
  }

  HWY_INLINE Vector last(std::size_t part) const { return keys_[part][list_size - 1]; }

  HWY_INLINE void insert(std::size_t part, Vector key) {
#pragma GCC unroll 8
    for (Vector& place : keys_[part]) {
      const Vector lower = hn::Min(place, key);
      key = hn::Max(place, key);
      place = lower;
    }
  }

  HWY_INLINE void store(std::span<const Position> points, NeighbourList* lists) const {
    HWY_ALIGN double keys[list_size][packet_size];
#pragma GCC unroll 8
    for (std::size_t part = 0; part < parts; ++part) {
#pragma GCC unroll 8
      for (std::size_t place = 0; place < list_size; ++place) {
        hn::Store(keys_[part][place], doubles, keys[place] + part * lanes);
      }
    }
    for (std::size_t lane = 0; lane < points.size(); ++lane) {
      for (std::size_t place = 0; place < list_size; ++place) {
        lists[points[lane]].keys[place] = keys[place][lane];
      }
    }
  }

 private:
  Vector keys_[parts][list_size];
};

/// One walk of the tree for a packet of points: it enters a node if any of them needs to.
template <Norm norm>
class PacketSearch {
 public:
  explicit PacketSearch(const SearchContext& context)
      : context_(context),
        dimension_(context.tree.dimension()),
        queries_(dimension_ * packet_size) {}

  void run(std::span<const Position> points, const double* radii, NeighbourList* lists) {
    constexpr std::uint64_t work_between_reports = 1 << 24;
    std::uint64_t evaluations = 0;
    for (std::size_t first = 0; first < points.size(); first += packet_size) {
      const auto packet = points.subspan(first, std::min(packet_size, points.size() - first));
      Lists found;
      load(packet, radii + first, found);
      evaluations += packet.size() * walk(&queries_[packet.size() / 2], found);
      found.store(packet, lists);
      if (evaluations * dimension_ > work_between_reports) {
        context_.services.count_evaluations(std::exchange(evaluations, 0));
        context_.services.progress(context_.progress);
      }
    }
    context_.services.count_evaluations(evaluations);
  }

 private:
  /// A short packet repeats its last point.
  HWY_INLINE void load(std::span<const Position> points, const double* radii, Lists& found) {
    HWY_ALIGN double blanks[packet_size];
    for (std::size_t lane = 0; lane < packet_size; ++lane) {
      const std::size_t i = std::min(lane, points.size() - 1);
      for (std::size_t k = 0; k < dimension_; ++k) {
        queries_[k * packet_size + lane] = context_.tree.axis(k)[points[i]];
      }
      components_[lane] = context_.of_point(points[i]);
      blanks[lane] = context_.keys.blank(radii[i]);
    }
    found.fill(blanks);
  }

  /// Goes first to the side of each split that the guide is on. Returns how many points it met.
  HWY_INLINE std::uint64_t walk(const double* guide, Lists& found) const {
    std::uint64_t candidates = 0;
    std::uint32_t stack[Tree::depth_limit + 1];
    std::size_t height = 1;
    stack[0] = 0;
    while (height > 0) {
      const std::uint32_t index = stack[--height];
      const Node& node = context_.tree.nodes()[index];
      if (!wanted(index, found)) {
        continue;
      }
      if (node.is_leaf()) {
        scan(node, found);
        candidates += node.end - node.begin;
      } else {
        const std::uint32_t nearer = guide[node.axis * packet_size] < node.split ? 0 : 1;
        stack[height++] = node.children + (1 - nearer);
        stack[height++] = node.children + nearer;
      }
    }
    return candidates;
  }

  HWY_INLINE Vector query(std::size_t axis, std::size_t part) const {
    return hn::LoadU(doubles, queries_.data() + axis * packet_size + part * lanes);
  }

  /// The lanes that are in another component, and for which `length` would enter the list.
  HWY_INLINE auto improving(Vector length, Component component, std::size_t part,
                            const Lists& found) const {
    const auto own = hn::Eq(hn::Load(bits, components_ + part * lanes), hn::Set(bits, component));
    return hn::AndNot(hn::RebindMask(doubles, own), hn::Lt(length, found.last(part)));
  }

  HWY_INLINE bool wanted(std::uint32_t node, const Lists& found) const {
    const Component component = context_.of_node(node);
    const double* box = context_.tree.box(node);
    Vector lengths[parts];
#pragma GCC unroll 8
    for (Vector& length : lengths) {
      length = hn::Zero(doubles);
    }
    for (std::size_t k = 0; k < dimension_; ++k) {
#pragma GCC unroll 8
      for (std::size_t part = 0; part < parts; ++part) {
        lengths[part] = extend<norm, true>(lengths[part], beyond(query(k, part), box + 2 * k));
      }
    }
    auto any = improving(lengths[0], component, 0, found);
#pragma GCC unroll 8
    for (std::size_t part = 1; part < parts; ++part) {
      any = hn::Or(any, improving(lengths[part], component, part, found));
    }
    return !hn::AllFalse(doubles, any);
  }

  /// Takes a few points at a time, to share the loads and the one branch among them. Those past
  /// the end of the leaf are read, but not offered.
  HWY_INLINE void scan(const Node& leaf, Lists& found) const {
    constexpr std::size_t batch = 4;
    const std::size_t stride = context_.tree.stride();
    for (Position first = leaf.begin; first < leaf.end; first += batch) {
#pragma GCC unroll 2
      for (std::size_t part = 0; part < parts; ++part) {
        Vector lengths[batch] = {hn::Zero(doubles), hn::Zero(doubles), hn::Zero(doubles),
                                 hn::Zero(doubles)};
        const double* values = context_.tree.axis(0) + first;
        for (std::size_t k = 0; k < dimension_; ++k, values += stride) {
          const Vector x = query(k, part);
#pragma GCC unroll 4
          for (std::size_t i = 0; i < batch; ++i) {
            lengths[i] = extend<norm, true>(lengths[i], hn::Sub(x, hn::Set(doubles, values[i])));
          }
        }
        const Vector least =
            hn::Min(hn::Min(lengths[0], lengths[1]), hn::Min(lengths[2], lengths[3]));
        if (hn::AllFalse(doubles, hn::Lt(least, found.last(part)))) {
          continue;
        }
#pragma GCC unroll 4
        for (std::size_t i = 0; i < batch; ++i) {
          if (first + i < leaf.end) {
            offer(lengths[i], first + i, part, found);
          }
        }
      }
    }
  }

  HWY_INLINE void offer(Vector length, Position point, std::size_t part, Lists& found) const {
    const auto truncated =
        hn::AndNot(hn::Set(bits, context_.keys.mask()), hn::BitCast(bits, length));
    const Vector key = hn::BitCast(doubles, hn::Or(truncated, hn::Set(bits, point)));
    const auto enters = improving(length, context_.of_point(point), part, found);
    found.insert(part, hn::IfThenElse(enters, key, hn::Set(doubles, infinity)));
  }

  static constexpr hn::RebindToUnsigned<Doubles> bits{};

  SearchContext context_;
  std::size_t dimension_;
  std::vector<double> queries_;  ///< axis by axis
  HWY_ALIGN std::uint64_t components_[packet_size] = {};
};

void search_packets(const SearchContext& context, std::span<const Position> points,
                    const double* radii, NeighbourList* lists) {
  switch (context.norm) {
    case Norm::euclidean:
      return PacketSearch<Norm::euclidean>(context).run(points, radii, lists);
    case Norm::manhattan:
      return PacketSearch<Norm::manhattan>(context).run(points, radii, lists);
    default:
      return PacketSearch<Norm::maximum>(context).run(points, radii, lists);
  }
}

}  // namespace genielab::kdtree::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace genielab::kdtree {

HWY_EXPORT(search_packets);

void find_neighbours(const SearchContext& context, std::span<const Position> points,
                     const double* radii, NeighbourList* lists) {
  HWY_DYNAMIC_DISPATCH(search_packets)(context, points, radii, lists);
}

}  // namespace genielab::kdtree
#endif
