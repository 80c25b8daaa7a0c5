// Levenshtein's distance; see definition.hpp. Batches go through bundles of up to 256 sequences
// (table-inl.hpp), and single pairs through Myers' recurrence (myers.hpp).
#include <genielab/plugin.hpp>

#include "metrics/deferred_kernel.hpp"
#include "metrics/levenshtein/grouping.hpp"
#include "metrics/levenshtein/myers.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "metrics/levenshtein/levenshtein.cpp"
#include <hwy/foreach_target.h>

#include "metrics/levenshtein/search-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace genielab::levenshtein::HWY_NAMESPACE {

struct BundledBlock final : Block {
  using Block::Block;

  std::vector<Bundle> bundles;
  std::vector<Member> loners;
};

class EditKernel final : public Kernel {
 public:
  explicit EditKernel(Objects objects) : text_(objects) {}

  double distance(Rank a, Rank b) const override {
    return myers_distance(text_, a, b, metrics::length_limit);
  }

  void distances(Rank from, std::span<const Rank> to, const double* bounds,
                 double* results) const override {
    const auto limit_at = [&](std::size_t i) {
      return limit_of(bounds != nullptr ? bounds[i] : infinity);
    };
    std::vector<Member> members;
    members.reserve(to.size());
    for (std::uint32_t i = 0; i < to.size(); ++i) {
      results[i] = infinity;
      if (std::abs(text_.length(to[i]) - text_.length(from)) <= limit_at(i)) {
        members.push_back({to[i], i, text_.length(to[i])});
      }
    }
    Grouping grouping = group_by_length(std::move(members), lane_count);
    for (std::vector<Member>& group : grouping.groups) {
      const Bundle bundle(text_, std::move(group));
      Search(text_, bundle, bounds).run(from, 0, [&](Rank i, Count found) { results[i] = found; });
    }
    for (const Member& loner : grouping.loners) {
      results[loner.position] = myers_distance(text_, from, loner.rank, limit_at(loner.position));
    }
  }

  std::unique_ptr<Block> pack(std::span<const Rank> objects) const override {
    std::vector<Member> members;
    members.reserve(objects.size());
    for (std::uint32_t i = 0; i < objects.size(); ++i) {
      members.push_back({objects[i], i, text_.length(objects[i])});
    }
    Grouping grouping = group_by_length(std::move(members), lane_count);
    auto block = std::make_unique<BundledBlock>(objects);
    for (std::vector<Member>& group : grouping.groups) {
      block->bundles.emplace_back(text_, std::move(group));
    }
    block->loners = std::move(grouping.loners);
    return block;
  }

  std::size_t pairs_within(const Block& row_block, const Block& column_block,
                           const double* row_bounds, const double* column_bounds,
                           Edge* pairs) const override {
    const auto& rows = static_cast<const BundledBlock&>(row_block);
    const auto& columns = static_cast<const BundledBlock&>(column_block);
    std::size_t count = 0;
    const auto is_wanted = [&](Rank row, Rank column) { return &rows != &columns || row < column; };
    const auto report = [&](Rank row, Rank column, Count found) {
      if (is_wanted(row, column)) {
        pairs[count++] = {row, column, static_cast<double>(found)};
      }
    };

    for (const Bundle& bundle : columns.bundles) {
      Search search(text_, bundle, column_bounds);
      for (Rank row = 0; row < rows.ranks.size(); ++row) {
        search.run(rows.ranks[row], limit_of(row_bounds[row]),
                   [&](Rank column, Count found) { report(row, column, found); });
      }
    }
    for (const Member& column : columns.loners) {
      const Count column_limit = limit_of(column_bounds[column.position]);
      for (const Bundle& bundle : rows.bundles) {
        Search(text_, bundle, row_bounds)
            .run(column.rank, column_limit,
                 [&](Rank row, Count found) { report(row, column.position, found); });
      }
      for (const Member& row : rows.loners) {
        if (is_wanted(row.position, column.position)) {
          const Count limit = std::max(limit_of(row_bounds[row.position]), column_limit);
          if (const Count found = myers_distance(text_, row.rank, column.rank, limit);
              found <= limit) {
            report(row.position, column.position, found);
          }
        }
      }
    }
    return count;
  }

 private:
  Text text_;
};

std::unique_ptr<Kernel> make_kernel(Objects objects) {
  return std::make_unique<EditKernel>(objects);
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

  std::unique_ptr<Kernel> bind(Objects objects, Services /*services*/) const {
    metrics::checked_longest(objects);
    const Properties properties{.triangle_inequality = true, .tolerance = 0, .fast_blocks = true};
    return std::make_unique<metrics::DeferredKernel>(objects, properties,
                                                     HWY_DYNAMIC_DISPATCH(make_kernel));
  }
};

}  // namespace genielab::levenshtein

GENIELAB_EXPORT(genielab::levenshtein::Levenshtein)
#endif
