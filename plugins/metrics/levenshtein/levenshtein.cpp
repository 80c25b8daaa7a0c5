// Levenshtein's distance; see definition.hpp. Batches go through bundles of up to 256 sequences
// (search-inl.hpp), and single pairs through Myers' recurrence (myers.hpp).
#include <algorithm>
#include <cstdlib>
#include <genielab/plugin.hpp>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "metrics/deferred_kernel.hpp"
#include "metrics/levenshtein/grouping.hpp"
#include "metrics/levenshtein/myers.hpp"
#include "metrics/levenshtein/strands.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "metrics/levenshtein/levenshtein.cpp"
#include <hwy/foreach_target.h>

#include "metrics/levenshtein/search-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace genielab::levenshtein::HWY_NAMESPACE {

struct BundledBlock final : Block {
  using Block::Block;

  std::vector<Member> members;  ///< longest first
  std::vector<Group> groups;
  std::vector<Member> loners;
};

class EditKernel final : public Kernel {
 public:
  explicit EditKernel(Text text) : text_(std::move(text)) {}

  double distance(Rank a, Rank b) const override {
    if (text_.word(a) != nullptr && text_.word(b) != nullptr) {
      Edge pair{};
      WordBatch batch;
      batch.finish(batch.add(*text_.word(a), *text_.word(b), Word::longest, a, b, &pair));
      return pair.distance;
    }
    return myers_distance(text_, a, b, metrics::length_limit);
  }

  void distances(Rank from, std::span<const Rank> to, const double* bounds,
                 double* results) const override {
    const Member query{from, 0, text_.length(from)};
    const std::vector<Count> limits = limits_of(bounds, to.size());
    std::vector<Member> members = members_of(text_, to);
    std::erase_if(members, [&](const Member& member) {
      return std::abs(member.length - query.length) > limits[member.position];
    });
    std::vector<Edge> pairs(members.size());
    Search& search = start_search(pairs.data());
    // A bundle does not pay for one word.
    const Grouping grouping =
        text_.word(from) != nullptr ? Grouping{{}, members} : group_by_length(members, lane_count);
    for (const std::span<const Member> group : grouping.groups) {
      constexpr Count no_limit_of_its_own = 0;
      search.add({&query, 1}, &no_limit_of_its_own, Group(text_, group), limits.data(), false);
    }
    for (const Member& loner : grouping.loners) {
      search.add(query, loner, limits[loner.position]);
    }
    std::fill_n(results, to.size(), infinity);
    for (const Edge& pair : std::span(pairs.data(), search.finish())) {
      results[pair.to] = pair.distance;
    }
  }

  std::unique_ptr<Block> pack(std::span<const Rank> objects) const override {
    auto block = std::make_unique<BundledBlock>(objects);
    block->members = members_of(text_, objects);
    sort_by_length(block->members);
    Grouping grouping = group_by_length(block->members, lane_count);
    for (const std::span<const Member> group : grouping.groups) {
      text_.progress()();
      block->groups.emplace_back(text_, group);
    }
    block->loners = std::move(grouping.loners);
    return block;
  }

  std::size_t pairs_within(const Block& row_block, const Block& column_block,
                           const double* row_bounds, const double* column_bounds,
                           Edge* pairs) const override {
    const auto& rows = static_cast<const BundledBlock&>(row_block);
    const auto& columns = static_cast<const BundledBlock&>(column_block);
    const bool same = &rows == &columns;
    const std::vector<Count> row_limits = limits_of(row_bounds, rows.ranks.size());
    const std::vector<Count> column_limits = limits_of(column_bounds, columns.ranks.size());
    Search& search = start_search(pairs);
    if (!columns.groups.empty()) {
      const std::vector<Member> queries = sorted_by_limit(rows.members, row_limits);
      for (const Group& group : columns.groups) {
        search.add(queries, row_limits.data(), group, column_limits.data(), same);
      }
    }
    for (const Member& column : columns.loners) {
      for (const Member& row : rows.members) {
        if (!same || row.position < column.position) {
          search.add(row, column,
                     std::max(row_limits[row.position], column_limits[column.position]));
        }
      }
      search.limit_queue();
    }
    return search.finish() - pairs;
  }

 private:
  Search& start_search(Edge* pairs) const {
    text_.progress()();
    thread_local const auto search = std::make_unique<Search>();
    search->start(text_, pairs);
    return *search;
  }

  Text text_;
};

std::unique_ptr<Kernel> make_kernel(Objects objects, bool both_strands, PairProgress progress) {
  std::unique_ptr<Kernel> kernel =
      std::make_unique<EditKernel>(Text(objects, both_strands, progress));
  return both_strands ? nearer_strand(std::move(kernel), objects.count()) : std::move(kernel);
}

}  // namespace genielab::levenshtein::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace genielab::levenshtein {

HWY_EXPORT(make_kernel);

struct Levenshtein {
  static constexpr auto name = "levenshtein";
  static constexpr auto summary = "Fewest insertions, deletions and substitutions";
  static constexpr auto accepts = GENIELAB_SEQUENCES;
  static constexpr bool in_place = true;

  bool both_strands = false;

  void parameters(Parameters& declare) {
    declare("both_strands", both_strands,
            "for DNA or RNA: also try the reverse complement, and take the lesser distance");
  }

  std::unique_ptr<Kernel> bind(Objects objects, Services services) const {
    metrics::checked_longest(objects);
    if (both_strands) {
      check_bases(objects, services);
    }
    const Properties properties{.triangle_inequality = true, .tolerance = 0, .fast_blocks = true};
    return metrics::deferred(properties, HWY_DYNAMIC_DISPATCH(make_kernel), objects, both_strands,
                             PairProgress(services));
  }
};

}  // namespace genielab::levenshtein

GENIELAB_EXPORT(genielab::levenshtein::Levenshtein)
#endif
