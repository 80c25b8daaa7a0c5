// A party of queries walks the tree together. Each starts at its own leaf, and then scans only the
// leaves that are within its own reach, so the queries may lie far apart.
#include <algorithm>
#include <bit>
#include <cstdint>
#include <limits>
#include <vector>

#include "mst/kdtree/cores.hpp"
#include "mst/kdtree/search.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "mst/kdtree/party_search.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "mst/kdtree/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace genielab::kdtree::HWY_NAMESPACE {

/// A bit for each query of a party, or for each point of a leaf.
using Members = std::uint32_t;
static_assert(party_size == std::numeric_limits<Members>::digits && party_size == Tree::leaf_size);

inline constexpr std::size_t vectors_in_party = party_size / lanes;

/// A length for each place of a full leaf. Places past the end of a shorter one are computed too,
/// which is quicker than a loop whose end is hard to predict.
template <Norm norm>
struct Lengths {
  /// difference(k, place) is that on axis k, for a vector of places.
  template <class Difference>
  HWY_INLINE Lengths(std::size_t dimension, Difference difference) {
#pragma GCC unroll 16
    for (Vector& length : vectors) {
      length = hn::Zero(doubles);
    }
    for (std::size_t k = 0; k < dimension; ++k) {
#pragma GCC unroll 16
      for (std::size_t i = 0; i < vectors_in_party; ++i) {
        vectors[i] = extend<norm>(vectors[i], difference(k, i * lanes));
      }
    }
  }

  template <class Limit>
  HWY_INLINE Members below(Limit limit) const {
    Members members = 0;
#pragma GCC unroll 16
    for (std::size_t i = 0; i < vectors_in_party; ++i) {
      std::uint8_t bits[8] = {};
      hn::StoreMaskBits(doubles, hn::Lt(vectors[i], limit(i * lanes)), bits);
      members |= Members{bits[0]} << (i * lanes);
    }
    return members;
  }

  Vector vectors[vectors_in_party];
};

template <Norm norm>
class PartySearch {
 public:
  PartySearch(const SearchContext& context, std::span<const Query> party, ListSize size)
      : context_(context),
        tree_(context.tree),
        party_(party),
        size_(size),
        axes_(tree_.dimension()) {}

  void run() {
    for (std::size_t query = 0; query < party_.size(); ++query) {
      start(query);
    }
    const std::size_t guide = party_.size() / 2;
    std::uint32_t stack[Tree::depth_limit + 1];
    std::size_t height = 1;
    stack[0] = 0;
    while (height > 0) {
      const std::uint32_t index = stack[--height];
      const Node& node = tree_.nodes()[index];
      prefetch_children(node);
      const Members near = within_reach(index);
      if (near == 0) {
        continue;
      }
      if (node.is_leaf()) {
        scan(node, near & ~those_with(homes_, index));
      } else {
        const std::uint32_t nearer = side_of(guide, node);
        stack[height++] = node.children + (1 - nearer);
        stack[height++] = node.children + nearer;
      }
    }
    context_.services.count_evaluations(evaluations_);
  }

 private:
  struct alignas(64) Axis {
    double values[party_size];
  };

  HWY_INLINE std::uint32_t side_of(std::size_t query, const Node& node) const {
    return axes_[node.axis].values[query] < node.split ? 0 : 1;
  }

  HWY_INLINE void prefetch_children(const Node& node) const {
    const double* boxes = tree_.box(node.children);
    __builtin_prefetch(&tree_.nodes()[node.children]);
    __builtin_prefetch(boxes);
    __builtin_prefetch(boxes + 2 * axes_.size());
    __builtin_prefetch(boxes + 4 * axes_.size() - 1);
  }

  void start(std::size_t query) {
    const auto [position, radius, keys] = party_[query];
    for (std::size_t k = 0; k < axes_.size(); ++k) {
      axes_[k].values[query] = context_.queries.axis(k)[position];
    }
    components_[query] = context_.of_query(position);
    cores_[query] = context_.cores != nullptr ? context_.cores->length(position) : 0;
    std::fill_n(keys, size_.keys, context_.keys.blank(radius));
    set_limit(query);

    const Node* nodes = tree_.nodes().data();
    std::uint32_t home = query > 0 ? homes_[query - 1] : 0;
    if (&context_.queries != &tree_ || position < nodes[home].begin ||
        position >= nodes[home].end) {
      home = 0;
    }
    while (!nodes[home].is_leaf()) {
      home = nodes[home].children + side_of(query, nodes[home]);
    }
    homes_[query] = home;
    if (context_.of_node(home) != components_[query]) {
      scan(nodes[home], Members{1} << query);
    }
  }

  /// No length is below the query's own core.
  HWY_INLINE void set_limit(std::size_t query) {
    const double* keys = party_[query].keys;
    const double past_reach = context_.keys.reach(context_.keys.reach(keys[size_.wanted - 1]));
    const double last = std::min(keys[size_.keys - 1], past_reach);
    limits_[query] = cores_[query] < last ? last : 0;
  }

  static HWY_INLINE Members those_with(const std::uint32_t* values, std::uint32_t wanted) {
    constexpr hn::CappedTag<std::uint32_t, 8> words;
    Members members = 0;
#pragma GCC unroll 8
    for (std::size_t first = 0; first < party_size; first += hn::MaxLanes(words)) {
      std::uint8_t bits[8] = {};
      const auto equal = hn::Eq(hn::LoadU(words, values + first), hn::Set(words, wanted));
      hn::StoreMaskBits(words, equal, bits);
      members |= Members{bits[0]} << first;
    }
    return members;
  }

  /// The queries into whose lists a point of the node could enter.
  HWY_INLINE Members within_reach(std::uint32_t node) const {
    const double* box = tree_.box(node);
    Lengths<norm> lengths(axes_.size(), [&](std::size_t k, std::size_t place) HWY_ATTR {
      return beyond(hn::Load(doubles, axes_[k].values + place), box + 2 * k);
    });
    if (context_.cores != nullptr) {
#pragma GCC unroll 16
      for (Vector& length : lengths.vectors) {
        length = hn::Max(length, hn::Set(doubles, context_.cores->least_in(node)));
      }
    }
    const Members near = lengths.below([&](std::size_t place)
                                           HWY_ATTR { return hn::Load(doubles, limits_ + place); });
    return context_.node_components != nullptr
               ? near & ~those_with(components_, context_.of_node(node))
               : near;
  }

  /// Measures for all queries before it inserts for any, which spares a branch on each result.
  HWY_NOINLINE void scan(const Node& leaf, Members queries) {
    const Members present = (std::uint64_t{1} << (leaf.end - leaf.begin)) - 1;
    HWY_ALIGN double lengths[party_size][Tree::leaf_size];
    Members near[party_size];
    Members hopeful = 0;
    for (; queries != 0; queries &= queries - 1) {
      const int query = std::countr_zero(queries);
      near[query] = measure(query, leaf, lengths[query]) & present;
      hopeful |= Members{near[query] != 0} << query;
      evaluations_ += leaf.end - leaf.begin;
    }
    for (; hopeful != 0; hopeful &= hopeful - 1) {
      const int query = std::countr_zero(hopeful);
      for (Members points = near[query]; points != 0; points &= points - 1) {
        const int place = std::countr_zero(points);
        offer(query, leaf.begin + place, lengths[query][place]);
      }
      set_limit(query);
    }
  }

  /// Returns the points that are within the query's limit, and some past the end of the leaf.
  HWY_INLINE Members measure(std::size_t query, const Node& leaf, double* results) const {
    const Lengths<norm> lengths(axes_.size(), [&](std::size_t k, std::size_t place) HWY_ATTR {
      return hn::Sub(hn::Set(doubles, axes_[k].values[query]),
                     hn::LoadU(doubles, tree_.axis(k) + leaf.begin + place));
    });
#pragma GCC unroll 16
    for (std::size_t i = 0; i < vectors_in_party; ++i) {
      hn::Store(lengths.vectors[i], doubles, results + i * lanes);
    }
    return lengths.below([&](std::size_t) HWY_ATTR { return hn::Set(doubles, limits_[query]); });
  }

  HWY_INLINE void offer(std::size_t query, Position point, double length) const {
    if (context_.of_point(point) == components_[query]) {
      return;
    }
    if (context_.cores != nullptr) {
      length = std::max({length, cores_[query], context_.cores->length(point)});
    }
    insert_key({party_[query].keys, size_.keys}, context_.keys.key(length, point));
  }

  const SearchContext& context_;
  const Tree& tree_;
  std::span<const Query> party_;
  ListSize size_;
  std::uint64_t evaluations_ = 0;
  std::vector<Axis> axes_;
  /// Only shorter lengths enter each list. Past the last query they are 0.
  HWY_ALIGN double limits_[party_size] = {};
  double cores_[party_size] = {};
  Component components_[party_size] = {};
  /// The leaf that each query has scanned first.
  std::uint32_t homes_[party_size] = {};
};

void search_party(const SearchContext& context, std::span<const Query> party, ListSize size) {
  switch (context.norm) {
    case Norm::euclidean:
      return PartySearch<Norm::euclidean>(context, party, size).run();
    case Norm::manhattan:
      return PartySearch<Norm::manhattan>(context, party, size).run();
    default:
      return PartySearch<Norm::maximum>(context, party, size).run();
  }
}

}  // namespace genielab::kdtree::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace genielab::kdtree {

HWY_EXPORT(search_party);

void find_nearest(const SearchContext& context, std::span<const Query> queries, ListSize size) {
  for (std::size_t first = 0; first < queries.size(); first += party_size) {
    const auto party = queries.subspan(first, std::min(party_size, queries.size() - first));
    HWY_DYNAMIC_DISPATCH(search_party)(context, party, size);
    context.services.progress(context.progress);
  }
}

}  // namespace genielab::kdtree
#endif
