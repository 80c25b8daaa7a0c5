#include "mst/kdtree/nearest.hpp"

#include <algorithm>
#include <numeric>
#include <optional>
#include <vector>

#include "mst/kdtree/search.hpp"
#include "mst/neighbour.hpp"

namespace genielab::kdtree {
namespace {

/// Answers runs of queries on one thread.
class Answers {
 public:
  Answers(Space space, const SearchContext& context, const genielab_search& search)
      : space_(space), context_(context), search_(search), length_(search.neighbours + 1) {}

  void write(Position begin, Position end) {
    std::vector<Position> queries(end - begin);
    std::iota(queries.begin(), queries.end(), begin);
    std::vector<double> keys(queries.size() * length_);
    // Where queries are sparse, those of a packet would lead each other astray.
    const bool sparse = context_.queries.count() < context_.tree.count() / 64;
    const std::size_t together = sparse ? 1 : queries.size();
    for (std::size_t i = 0; i < queries.size(); i += together) {
      find_nearest(context_, std::span(queries).subspan(i, together), length_, &keys[i * length_]);
    }
    constexpr Position lookahead = 24;
    for (const Position query : queries) {
      prefetch(std::min(query + lookahead, context_.queries.count() - 1));
      list_candidates(query, std::span(keys).subspan((query - begin) * length_, length_));
      write_nearest(context_.queries.rank(query));
    }
  }

 private:
  /// Ranks are in no spatial order, so each query's coordinates and rows are far from the last's.
  void prefetch(Position query) const {
    const Rank rank = context_.queries.rank(query);
    const std::size_t first = std::size_t{rank - search_.first_query} * search_.neighbours;
    context_.tree.placement().prefetch(rank);
    for (const std::size_t entry : {first, first + search_.neighbours - 1}) {
      __builtin_prefetch(search_.ranks + entry, 1);
      __builtin_prefetch(search_.distances + entry, 1);
    }
  }

  /// The list has one key to spare, which shows whether the last that is wanted has a rival.
  void list_candidates(Position query, std::span<const double> keys) {
    const double last = keys[search_.neighbours - 1];
    const double reach = context_.keys.reach(last);
    ranks_.clear();
    if (keys.back() > reach) {
      for (const double key : keys.first(search_.neighbours)) {
        ranks_.push_back(context_.tree.rank(context_.keys.position(key)));
      }
    } else {
      for (const Position point : find_all_within(context_, query, reach)) {
        ranks_.push_back(context_.tree.rank(point));
      }
    }
  }

  void write_nearest(Rank query) {
    distances_.resize(ranks_.size());
    space_.distances(query, ranks_, nullptr, distances_.data());
    list_.resize(ranks_.size());
    for (std::size_t i = 0; i < ranks_.size(); ++i) {
      list_[i] = {distances_[i], ranks_[i]};
    }
    if (!std::is_sorted(list_.begin(), list_.end())) {
      std::partial_sort(list_.begin(), list_.begin() + search_.neighbours, list_.end());
    }
    mst::write_row(search_, query, list_);
  }

  Space space_;
  SearchContext context_;
  const genielab_search& search_;
  std::size_t length_;
  std::vector<Rank> ranks_;
  std::vector<double> distances_;
  std::vector<mst::Neighbour> list_;
};

}  // namespace

void answer(Space space, Services services, const genielab_search& search) {
  const Tree tree(space, services, 0, search.targets);
  // A tree of their own puts the queries in an order in which near ones are adjacent.
  std::optional<Tree> apart;
  if (search.first_query != 0) {
    apart.emplace(space, services, search.first_query, space.count());
  }
  const Tree& queries = apart ? *apart : tree;
  const Keys keys(tree, queries);
  const std::size_t run = packet_size * (1 + 512 / search.neighbours);
  services.parallel_ranges(queries.count(), run, [&](auto begin, auto end, auto /*worker*/) {
    const double progress = static_cast<double>(begin) / queries.count();
    services.progress(progress);
    Answers(space, {tree, queries, tree.placement().norm(), keys, services, progress}, search)
        .write(begin, end);
  });
}

}  // namespace genielab::kdtree
