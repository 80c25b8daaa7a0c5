// Finds the pairs that are within their limits. One query against a bundle is the quickest way.
// Pairs that would leave most of its lanes idle wait in a queue, and then get a lane each; and if
// even those are too few, Myers' recurrence takes them one by one. Included once for each
// instruction set.
#if defined(GENIELAB_LEVENSHTEIN_SEARCH_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef GENIELAB_LEVENSHTEIN_SEARCH_INL
#undef GENIELAB_LEVENSHTEIN_SEARCH_INL
#else
#define GENIELAB_LEVENSHTEIN_SEARCH_INL
#endif

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <span>
#include <vector>

#include "metrics/levenshtein/aligner-inl.hpp"
#include "metrics/levenshtein/grouping.hpp"
#include "metrics/levenshtein/myers.hpp"

HWY_BEFORE_NAMESPACE();
namespace genielab::levenshtein::HWY_NAMESPACE {

/// A bundle, and who is in its lanes.
struct Group {
  Group(const Text& text, std::span<const Member> lanes) : members(lanes.begin(), lanes.end()) {
    Rank ranks[lane_count];
    Count lengths[lane_count];
    std::ranges::transform(members, ranks, &Member::rank);
    std::ranges::transform(members, lengths, &Member::length);
    bundle.gather(text, ranks, {lengths, members.size()});
    if (text.has_words()) {
      censuses.emplace(text, std::span(ranks, members.size()));
    }
  }

  std::vector<Member> members;
  Bundle bundle;
  std::optional<Censuses> censuses;
};

/// Writes each pair that is within its limit as an edge between the members' positions. Its buffers
/// last from one search to the next.
class Search {
 public:
  void start(const Text& text, Edge* pairs) {
    text_ = &text;
    pairs_ = pairs;
    words_.clear();
    queue_.clear();
  }

  /// Returns the end of the edges.
  Edge* finish() {
    empty_queue();
    return words_.finish(pairs_);
  }

  HWY_INLINE void add(const Member& query, const Member& target, Count limit) {
    const Word* a = text_->word(query.rank);
    const Word* b = a != nullptr ? text_->word(target.rank) : nullptr;
    if (b == nullptr) {
      enqueue(query, target, limit);
    } else if (least_distance(*a, *b) <= limit) {
      pairs_ = words_.add(*a, *b, limit, query.position, target.position, pairs_);
    }
  }

  /// A pair's limit is the larger of its two, which are by position. With `only_later`, a query
  /// meets only the targets of later positions. Queries of one limit and length should come
  /// together.
  HWY_NOINLINE void add(std::span<const Member> queries, const Count* query_limits,
                        const Group& group, const Count* target_limits, bool only_later) {
    const Bundle& bundle = group.bundle;
    aligner_.mismatches().set_targets(bundle, text_->code_count());
    aligner_.aim(*text_, bundle,
                 [&](auto lane) { return target_limits[group.members[lane].position]; });
    // One query cannot fill the queue's lanes.
    const Price price = queries.size() > 1 ? queue_price() : single_price;
    std::size_t passed = 0;  // Of the latest census.
    for (const Member& query : queries) {
      const Count limit = query_limits[query.position];
      const auto limit_in = [&](std::size_t lane) {
        return std::max(limit, aligner_.own_limit(lane));
      };
      const Word* word = text_->word(query.rank);
      if (word != nullptr && &query != &queries.back()) {
        text_->prefetch_word((&query + 1)->rank);
      }
      Flags open = only_later ? later_than(query, group) : bundle.used();
      // Neighbouring queries fare alike, so after a census that was of no use a few go without.
      if (word == nullptr || passed > 3 * most_words) {
        passed = passed * 7 / 8;
      } else {
        store(hn::And(load(open), aligner_.pass_census(*word, limit, *group.censuses)), open);
        passed = open.count();
      }
      if (word == nullptr || passed > most_words) {
        aligner_.mismatches().set_query(text_->codes(query.rank, codes_).data());
        open = aligner_.run(query.length, limit, open, price);
        for (const LaneAligner::Found& found : aligner_.found()) {
          report(query, group.members[found.lane], found.distance);
        }
      }
      open.for_each([&](std::size_t lane) HWY_ATTR {
        const Member& target = group.members[lane];
        if (const Word* other = word != nullptr ? group.censuses->word(lane) : nullptr) {
          pairs_ =
              words_.add(*word, *other, limit_in(lane), query.position, target.position, pairs_);
        } else {
          enqueue(query, target, limit_in(lane));
        }
      });
    }
    limit_queue();
  }

  /// Keeps the queue in the cache.
  void limit_queue() {
    if (queue_.size() >= 16 * lane_count) {
      empty_queue();
    }
  }

 private:
  struct Pair {
    Member query;
    Member target;
    Count limit;
  };

  /// Up to so many pairs of words are quicker in a batch than in the table.
  static constexpr std::size_t most_words = 15;

  static constexpr Price single_price{1.0 / fewest_lanes, 60};

  /// A lane of its own also compares each bit of the codes.
  Price queue_price() const {
    return {(1.25 + static_cast<double>(text_->planes().planes()) / 4) / lane_count, 40};
  }

  HWY_NOINLINE void enqueue(const Member& query, const Member& target, Count limit) {
    if (std::abs(query.length - target.length) <= limit) {
      queue_.push_back({query, target, std::min(limit, std::max(query.length, target.length))});
    }
  }

  void report(const Member& query, const Member& target, Count distance) {
    *pairs_++ = {query.position, target.position, static_cast<double>(distance)};
  }

  static Flags later_than(const Member& query, const Group& group) {
    Flags later{};
    for (std::size_t lane = 0; lane < group.members.size(); ++lane) {
      const std::uint64_t is_later = group.members[lane].position > query.position ? 1 : 0;
      later.words[lane / word_bits] |= is_later << (lane % word_bits);
    }
    return later;
  }

  HWY_NOINLINE void empty_queue() {
    std::vector<Member> tickets(queue_.size());
    for (std::uint32_t i = 0; i < queue_.size(); ++i) {
      tickets[i] = {0, i, std::max(queue_[i].query.length, queue_[i].target.length)};
    }
    const Grouping grouping = group_by_length(tickets, lane_count);
    for (const std::span<const Member> group : grouping.groups) {
      measure_together(group);
    }
    for (const Member& loner : grouping.loners) {
      measure_singly(queue_[loner.position]);
    }
    queue_.clear();
  }

  /// The shorter of each pair gives the rows. Both go on with the code 0 until all lanes have as
  /// many, since a common suffix changes no distance.
  HWY_NOINLINE void measure_together(std::span<const Member> tickets) {
    const auto pair_in = [&](std::size_t lane) -> Pair& { return queue_[tickets[lane].position]; };
    Placement shorter[lane_count];
    Rank longer[lane_count];
    Count lengths[lane_count];
    Count rows = 0;
    for (std::size_t lane = 0; lane < tickets.size(); ++lane) {
      const auto& [query, target, limit] = pair_in(lane);
      shorter[lane] = {query.length <= target.length ? query.rank : target.rank, 0};
      longer[lane] = query.rank ^ target.rank ^ shorter[lane].rank;
      lengths[lane] = std::abs(query.length - target.length);
      rows = std::max(rows, std::min(query.length, target.length));
    }
    for (std::size_t lane = 0; lane < tickets.size(); ++lane) {
      lengths[lane] += rows;
    }
    queries_.gather(text_->planes(), {shorter, tickets.size()}, rows);
    targets_.gather(*text_, longer, {lengths, tickets.size()});
    aligner_.mismatches().set_targets(targets_, 0);
    aligner_.mismatches().set_queries(queries_);
    aligner_.aim(*text_, targets_, [&](auto lane) { return pair_in(lane).limit; });
    const Flags undecided = aligner_.run(rows, 0, targets_.used(), single_price);
    for (const LaneAligner::Found& found : aligner_.found()) {
      report(pair_in(found.lane).query, pair_in(found.lane).target, found.distance);
    }
    undecided.for_each([&](std::size_t lane) { measure_singly(pair_in(lane)); });
  }

  void measure_singly(const Pair& pair) {
    const Count distance = myers_distance(*text_, pair.query.rank, pair.target.rank, pair.limit);
    if (distance <= pair.limit) {
      report(pair.query, pair.target, distance);
    }
  }

  LaneAligner aligner_;
  WordBatch words_;
  std::vector<std::uint32_t> codes_;
  std::vector<Pair> queue_;
  Slices queries_;
  Bundle targets_;
  const Text* text_ = nullptr;
  Edge* pairs_ = nullptr;
};

}  // namespace genielab::levenshtein::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
