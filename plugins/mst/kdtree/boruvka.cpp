#include "mst/kdtree/boruvka.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace genielab::kdtree {
namespace {

constexpr Position chunk_size = 4096;

}  // namespace

Boruvka::Boruvka(Space space, Services services)
    : space_(space),
      services_(services),
      tree_(space, services, 0, space.count()),
      keys_(tree_, tree_),
      components_(tree_),
      lists_(std::make_unique_for_overwrite<NeighbourList[]>(space.count())),
      nearest_(std::make_unique_for_overwrite<double[]>(space.count())) {
  if (!space.core_distances().empty()) {
    cores_.emplace(space, services, tree_);
  }
  for (Position begin = 0; begin < space.count(); begin += chunk_size) {
    chunks_.push_back({begin, std::min(space.count(), begin + chunk_size)});
  }
}

template <class Task>
void Boruvka::for_each_chunk(Task task) {
  services_.parallel_for(
      chunks_.size(), [&](std::size_t index, std::uint32_t /*worker*/) { task(chunks_[index]); });
}

void Boruvka::run(std::span<Edge> tree) {
  const genielab_space& table = space_.raw();
  if (const void* known = cores_ ? table.extension(table.state, GENIELAB_NEIGHBOURS, 1) : nullptr) {
    fill_lists_from(*static_cast<const genielab_neighbours*>(known));
  } else {
    fill_lists();
  }
  while (components_.count() > 1) {
    SearchContext context =
        search_context(1 - 0.5 * std::log(components_.count()) / std::log(space_.count()));
    best_.assign(components_.count(), infinity);
    // One component may sit a round out, and the largest would cost the most. No key is below 0.
    best_[components_.largest()] = -1;
    for_each_chunk([&](Chunk& chunk) { bid_from_lists(chunk); });
    for_each_chunk([&](Chunk& chunk) { find_contenders(chunk); });
    context.components = components_.of_points();
    context.node_components = components_.of_nodes(services_);
    // A few searches first bring the bests down, so that the many have small radii.
    for (const std::size_t sparsity : {64, 8, 1}) {
      refill(context, sparsity);
    }
    for_each_chunk([&](Chunk& chunk) { make_offers(context, chunk); });
    tree = accept_offers(tree);
  }
}

/// Reports the progress too.
SearchContext Boruvka::search_context(double progress) const {
  services_.progress(progress);
  return {tree_,     tree_,    tree_.placement().norm(),   keys_,
          services_, progress, cores_ ? &*cores_ : nullptr};
}

void Boruvka::search(const SearchContext& context, std::span<const Position> points,
                     std::span<const double> radii) {
  if (!cores_) {
    find_neighbours(context, points, radii.data(), lists_.get());
    return;
  }
  std::vector<Query> queries(points.size());
  for (std::size_t i = 0; i < points.size(); ++i) {
    queries[i] = {points[i], radii[i], lists_[points[i]].keys};
  }
  find_nearest(context, queries, {list_size, list_size});
}

void Boruvka::fill_lists() {
  for_each_chunk([&](const Chunk& chunk) {
    const SearchContext alone = search_context(0.5 * chunk.begin / space_.count());
    std::vector<Position> points(chunk.end - chunk.begin);
    std::iota(points.begin(), points.end(), chunk.begin);
    search(alone, points, std::vector(points.size(), infinity));
    for (const Position point : points) {
      nearest_[point] = lists_[point].keys[0];
    }
  });
}

/// The farthest of a point's neighbours tells how far its list is complete.
void Boruvka::fill_lists_from(const genielab_neighbours& known) {
  const auto positions = std::make_unique_for_overwrite<Position[]>(tree_.count());
  for_each_chunk([&](const Chunk& chunk) {
    for (Position point = chunk.begin; point < chunk.end; ++point) {
      positions[tree_.rank(point)] = point;
    }
  });
  const auto neighbours_of = [&](Position point) {
    const std::size_t rank = tree_.rank(std::min(point, tree_.count() - 1));
    return std::span(known.ranks + rank * known.stride, known.count);
  };
  for_each_chunk([&](const Chunk& chunk) {
    constexpr Position lookahead = 8;
    const SearchContext context = search_context(0.5 * chunk.begin / space_.count());
    for (Position point = chunk.begin; point < chunk.end; ++point) {
      __builtin_prefetch(&neighbours_of(point + 2 * lookahead).front());
      __builtin_prefetch(&neighbours_of(point + 2 * lookahead).back());
      for (const Rank coming : neighbours_of(point + lookahead)) {
        __builtin_prefetch(&positions[coming]);
      }
      const std::span<const Rank> neighbours = neighbours_of(point);
      const double core = cores_->length(point);
      const double farthest = plain_length(context, point, positions[neighbours.back()]);
      const double complete = std::max(core, keys_.inverse_reach(farthest));
      NeighbourList& list = lists_[point];
      std::fill_n(list.keys, list_size, keys_.blank(complete));
      for (const Rank rank : neighbours.first(known.count - 1)) {
        const Position other = positions[rank];
        const double length = std::max(core, cores_->length(other));
        if (length <= complete) {
          insert_key(list.keys,
                     keys_.key(std::max(length, plain_length(context, point, other)), other));
        }
      }
      nearest_[point] = list.keys[0];
    }
  });
}

void Boruvka::bid_from_lists(const Chunk& chunk) {
  // Each step lists the points for the next without a branch, which would often be mispredicted.
  Position live[chunk_size];
  std::size_t count = 0;
  for (Position point = chunk.begin; point < chunk.end; ++point) {
    live[count] = point;
    count += keys_.is_blank(nearest_[point]) ? 0 : 1;
  }
  Position stale[chunk_size];
  std::size_t stale_count = 0;
  for (const Position point : std::span(live, count)) {
    stale[stale_count] = point;
    stale_count += components_[keys_.position(nearest_[point])] == components_[point] ? 1 : 0;
  }
  for (const Position point : std::span(stale, stale_count)) {
    const auto& list = lists_[point].keys;
    double nearest = keys_.blank(list[list_size - 1]);
    for (const double key : list) {
      const Position other = keys_.is_blank(key) ? point : keys_.position(key);
      const double choices[] = {key, infinity};
      nearest = std::min(nearest, choices[components_[other] == components_[point] ? 1 : 0]);
    }
    nearest_[point] = nearest;
  }
  for (const Position point : std::span(live, count)) {
    bid(point);
  }
}

void Boruvka::bid(Position point) {
  const double key = nearest_[point];
  const std::atomic_ref best(best_[components_[point]]);
  double seen = best.load(std::memory_order_relaxed);
  while ((key < seen) & !keys_.is_blank(key) && !best.compare_exchange_weak(seen, key)) {
  }
}

double Boruvka::reach_of(Position point) const { return keys_.reach(best_[components_[point]]); }

/// Whether a point that is not in the list could be within reach.
bool Boruvka::has_run_out(Position point) const {
  const double last = lists_[point].keys[list_size - 1];
  return last <= reach_of(point) && last != keys_.blank(infinity);
}

void Boruvka::find_contenders(Chunk& chunk) {
  Position found[chunk_size];
  std::size_t count = 0;
  for (Position point = chunk.begin; point < chunk.end; ++point) {
    found[count] = point;
    count += nearest_[point] <= reach_of(point) ? 1 : 0;
  }
  chunk.contenders = std::vector(found, found + count);
  chunk.exhausted.clear();
  // A list that ends within reach but has a live entry holds near ties; make_offers settles those.
  std::copy_if(found, found + count, std::back_inserter(chunk.exhausted),
               [&](Position point) { return keys_.is_blank(nearest_[point]); });
}

/// Searches one packet in `sparsity` of the exhausted points. Bids wait until all have read the
/// bests, so that the radii do not depend on the threads.
void Boruvka::refill(const SearchContext& context, std::size_t sparsity) {
  for_each_chunk([&](Chunk& chunk) {
    std::vector<Position> later;
    std::vector<double> radii;
    std::size_t seen = 0;
    for (const Position point : chunk.exhausted) {
      if (!has_run_out(point)) {
        continue;
      }
      if (seen++ / packet_size % sparsity == 0) {
        chunk.searched.push_back(point);
        // Looking a little farther than this round needs saves searches in the next. Under
        // mutual reachability there are few rounds, and it saves less than it costs.
        radii.push_back((cores_ ? 1.05 : 2) * reach_of(point));
      } else {
        later.push_back(point);
      }
    }
    chunk.exhausted = std::move(later);
    search(context, chunk.searched, radii);
  });
  for_each_chunk([&](Chunk& chunk) {
    for (const Position point : std::exchange(chunk.searched, {})) {
      nearest_[point] = lists_[point].keys[0];
      bid(point);
    }
  });
}

/// What the metric will read of a point.
[[gnu::always_inline]] inline void Boruvka::prefetch(Position point) const {
  tree_.placement().prefetch(tree_.rank(point));
  if (cores_) {
    __builtin_prefetch(&space_.core_distances()[tree_.rank(point)]);
  }
}

void Boruvka::make_offers(const SearchContext& context, Chunk& chunk) {
  constexpr std::size_t lookahead = 8;
  std::erase_if(chunk.contenders,
                [&](Position point) { return nearest_[point] > reach_of(point); });
  chunk.offers.reserve(chunk.contenders.size());
  for (std::size_t i = 0; i < chunk.contenders.size(); ++i) {
    const Position coming = chunk.contenders[std::min(i + lookahead, chunk.contenders.size() - 1)];
    if (!keys_.is_blank(nearest_[coming])) {
      prefetch(coming);
      prefetch(keys_.position(nearest_[coming]));
    }
    const Position point = chunk.contenders[i];
    const Offer offer = lightest_from(context, point);
    if (offer.to != point) {
      chunk.offers.push_back(offer);
    }
  }
}

Boruvka::Offer Boruvka::lightest_from(const SearchContext& context, Position point) const {
  if (!cores_ && has_run_out(point)) {
    return lightest_of_all_within(context, point);
  }
  const Offer listed = lightest_in_list(context, point);
  const bool unbeatable = listed.within_core && listed.distance == cores_->distance(point);
  return unbeatable || !has_run_out(point) ? listed : lightest_of_all_within(context, point);
}

Boruvka::Offer Boruvka::lightest_in_list(const SearchContext& context, Position point) const {
  const double reach = reach_of(point);
  Offer lightest{point, point, false, infinity};
  for (const double key : lists_[point].keys) {
    if (key > reach || keys_.is_blank(key)) {
      break;
    }
    const Position other = keys_.position(key);
    if (components_[other] == components_[point]) {
      continue;
    }
    if (const auto offer = offer_within_core(context, point, other)) {
      keep_lighter(lightest, *offer);
      if (offer->distance == cores_->distance(point)) {
        break;
      }
    } else {
      keep_lighter(lightest,
                   {point, other, false, space_.distance(tree_.rank(point), tree_.rank(other))});
    }
  }
  return lightest;
}

Boruvka::Offer Boruvka::lightest_of_all_within(const SearchContext& context, Position point) const {
  const std::vector<Position> others = find_all_within(context, point, reach_of(point));
  std::vector<Rank> ranks(others.size());
  std::transform(others.begin(), others.end(), ranks.begin(),
                 [&](Position other) { return tree_.rank(other); });
  std::vector<double> distances(others.size());
  space_.distances(tree_.rank(point), ranks, nullptr, distances.data());
  Offer lightest{point, point, false, infinity};
  for (std::size_t i = 0; i < others.size(); ++i) {
    const Offer measured{point, others[i], false, distances[i]};
    keep_lighter(lightest, offer_within_core(context, point, others[i]).value_or(measured));
  }
  return lightest;
}

/// The edge, if its ends are clearly nearer than the larger of their core distances.
std::optional<Boruvka::Offer> Boruvka::offer_within_core(const SearchContext& context,
                                                         Position from, Position to) const {
  if (!cores_ || keys_.reach(plain_length(context, from, to)) >=
                     std::max(cores_->length(from), cores_->length(to))) {
    return std::nullopt;
  }
  return Offer{from, to, true, std::max(cores_->distance(from), cores_->distance(to))};
}

bool Boruvka::precedes(const Offer& a, const Offer& b) const {
  if (a.distance != b.distance) {
    return a.distance < b.distance;
  }
  return a.within_core || b.within_core ? !b.within_core : lighter(edge_of(a), edge_of(b));
}

Edge Boruvka::edge_of(const Offer& offer) const {
  return make_edge(tree_.rank(offer.from), tree_.rank(offer.to), offer.distance);
}

void Boruvka::keep_lighter(Offer& kept, const Offer& offer) const {
  if (kept.from == kept.to || precedes(offer, kept)) {
    kept = offer;
  }
}

/// Writes each component's lightest offer to the front of `room`, and returns the rest of it.
std::span<Edge> Boruvka::accept_offers(std::span<Edge> room) {
  best_ = std::vector<double>();  // Makes room.
  std::vector<const Offer*> lightest(components_.count());
  for (const Chunk& chunk : chunks_) {
    for (const Offer& offer : chunk.offers) {
      const Offer*& kept = lightest[components_[offer.from]];
      kept = kept == nullptr || precedes(offer, *kept) ? &offer : kept;
    }
  }
  DisjointSets joined(components_.count());
  std::size_t accepted = 0;
  for (const Offer* offer : lightest) {
    if (offer != nullptr && joined.unite(components_[offer->from], components_[offer->to])) {
      room[accepted++] = edge_of(*offer);
    }
  }
  if (accepted == 0) {
    throw bad_input("the coordinates' differences overflow; scale them down, or use the sieve");
  }
  for (Chunk& chunk : chunks_) {
    chunk.offers = std::vector<Offer>();
  }
  components_.merge(joined, services_);
  return room.subspan(accepted);
}

}  // namespace genielab::kdtree
