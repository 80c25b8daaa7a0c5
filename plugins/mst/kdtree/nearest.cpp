#include "mst/kdtree/nearest.hpp"

#include <algorithm>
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
    std::vector<double> keys((end - begin) * length_);
    std::vector<Query> queries;
    for (Position query = begin; query < end; ++query) {
      queries.push_back({query, infinity, &keys[(query - begin) * length_]});
    }
    find_nearest(context_, queries, {length_, search_.neighbours});
    constexpr std::size_t lookahead = 6;
    for (std::size_t i = 0; i < queries.size(); ++i) {
      prefetch(queries[std::min(i + lookahead, queries.size() - 1)]);
      list_candidates(queries[i].position, {queries[i].keys, length_});
      write_nearest(context_.queries.rank(queries[i].position));
    }
  }

 private:
  /// Ranks are in no spatial order, so each query's coordinates and rows are far from the last's.
  [[gnu::always_inline]] void prefetch(const Query& query) const {
    const Rank rank = context_.queries.rank(query.position);
    const std::size_t first = std::size_t{rank - search_.first_query} * search_.neighbours;
    context_.tree.placement().prefetch(rank);
    for (const std::size_t entry : {first, first + search_.neighbours - 1}) {
      __builtin_prefetch(search_.ranks + entry, 1);
      __builtin_prefetch(search_.distances + entry, 1);
    }
    for (const double key : std::span(query.keys, std::min<std::size_t>(search_.neighbours, 8))) {
      if (!context_.keys.is_blank(key)) {
        context_.tree.placement().prefetch(context_.tree.rank(context_.keys.position(key)));
      }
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
  const std::size_t run = party_size * (1 + 128 / search.neighbours);
  services.parallel_ranges(queries.count(), run, [&](auto begin, auto end, auto /*worker*/) {
    const double progress = static_cast<double>(begin) / queries.count();
    Answers(space, {tree, queries, tree.placement().norm(), keys, services, progress}, search)
        .write(begin, end);
  });
}

}  // namespace genielab::kdtree
