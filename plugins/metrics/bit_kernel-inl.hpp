// The kernel of a metric that follows from the number of positions at which two objects differ.
// Included once for each instruction set.
//
// A Rule says how. Its `Terms` are what it needs to know of one object under a bound:
//
//   Shape shape(const BitPlanes&) const;       with constants where it can, which remove loops
//   double distance(Rank, Rank, std::int64_t mismatches) const;
//   Terms terms(Rank, double bound) const;
//   double usual_limit(Terms) const;           roughly, of the mismatches; only speed rests on it
//   struct TileTerms { void set(std::size_t lane, Terms); };
//   bool limits(Terms, const TileTerms&, Limits*) const;   false if no column can be within them
#if defined(GENIELAB_METRICS_BIT_KERNEL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef GENIELAB_METRICS_BIT_KERNEL_INL
#undef GENIELAB_METRICS_BIT_KERNEL_INL
#else
#define GENIELAB_METRICS_BIT_KERNEL_INL
#endif

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <genielab/plugin.hpp>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "metrics/bit_planes.hpp"
#include "metrics/bit_tiles-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace genielab::metrics::HWY_NAMESPACE {

struct TiledBlock final : Block {
  using Block::Block;

  /// By tile, then as in one object. Empty if the objects are compared where they are.
  std::vector<Stripe> stripes;
};

template <class Rule>
class BitKernel final : public Kernel {
 public:
  /// All objects have one length.
  BitKernel(BitPlanes bits, Rule rule, PairProgress progress)
      : bits_(std::move(bits)), rule_(std::move(rule)), progress_(progress) {}

  double distance(Rank a, Rank b) const override { return measure(shape(), a, b); }

  void distances(Rank from, std::span<const Rank> to, const double* /*bounds*/,
                 double* results) const override {
    const Shape own = shape();
    for (std::size_t i = 0; i < to.size(); ++i) {
      poll_if_long(own);
      results[i] = measure(own, from, to[i]);
    }
  }

  std::unique_ptr<Block> pack(std::span<const Rank> objects) const override {
    auto block = std::make_unique<TiledBlock>(objects);
    const Shape own = shape();
    if (objects.size() < tile_width / 4) {
      return block;  // A tile would be mostly padding, which matters if the objects are genomes.
    }
    block->stripes.resize(divide_up(objects.size(), tile_width) * own.size());
    for (std::size_t i = 0; i < objects.size(); ++i) {
      poll_if_long(own);
      Stripe* tile = block->stripes.data() + i / tile_width * own.size();
      const Word* words = object(own, objects[i]);
      for (std::size_t k = 0; k < own.size(); ++k) {
        tile[k].words[i % tile_width] = words[k];
      }
    }
    return block;
  }

  std::size_t pairs_within(const Block& rows, const Block& columns, const double* row_bounds,
                           const double* column_bounds, Edge* pairs) const override {
    const auto& tiled = static_cast<const TiledBlock&>(columns);
    if (tiled.stripes.empty()) {
      return Kernel::pairs_within(rows, columns, row_bounds, column_bounds, pairs);
    }
    Row prepared[GENIELAB_BLOCK_LIMIT];
    for (std::size_t row = 0; row < rows.ranks.size(); ++row) {
      const auto terms = rule_.terms(rows.ranks[row], row_bounds[row]);
      // Even unrelated objects agree in many places, so few pass their limit sooner than this.
      const auto stride = whole_limit(rule_.usual_limit(terms) / 16, words_per_tally);
      prepared[row] = {object(shape(), rows.ranks[row]), std::max<std::size_t>(stride, 4), terms};
    }
    Edge* end = pairs;
    for (Rank first = 0; first < columns.ranks.size(); first += tile_width) {
      end = sift_tile(rows, prepared, tiled, column_bounds, first, end);
    }
    return end - pairs;
  }

 private:
  struct Row {
    const Word* words;
    std::size_t stride;
    typename Rule::Terms terms;
  };

  HWY_INLINE Shape shape() const { return rule_.shape(bits_); }

  HWY_INLINE const Word* object(Shape own, Rank rank) const { return bits_[0] + rank * own.size(); }

  HWY_INLINE void poll_if_long(Shape own) const {
    if (own.words > 128) [[unlikely]] {
      progress_();
    }
  }

  HWY_INLINE double measure(Shape own, Rank a, Rank b) const {
    return rule_.distance(a, b, count_mismatches(own, object(own, a), object(own, b)));
  }

  /// All rows against the tile that starts at column `first`. Returns the end of the pairs.
  Edge* sift_tile(const Block& rows, const Row* prepared, const TiledBlock& columns,
                  const double* column_bounds, Rank first, Edge* pairs) const {
    const Shape own = shape();
    const Stripe* tile = columns.stripes.data() + first / tile_width * own.size();
    const std::size_t width = std::min(tile_width, columns.ranks.size() - first);
    typename Rule::TileTerms terms{};
    for (std::size_t lane = 0; lane < width; ++lane) {
      terms.set(lane, rule_.terms(columns.ranks[first + lane], column_bounds[first + lane]));
    }
    const bool same = &rows == &columns;
    const std::size_t height = same ? first + width : rows.ranks.size();
    Stripe counts;
    for (Rank row = 0; row < height; ++row) {
      poll_if_long(own);
      Limits limits[tile_registers];
      if (!rule_.limits(prepared[row].terms, terms, limits)) {
        continue;
      }
      std::uint64_t within =
          compare(own, prepared[row].words, tile, limits, prepared[row].stride, counts);
      for (within &= (std::uint64_t{1} << width) - 1; within != 0; within &= within - 1) {
        const Rank lane = std::countr_zero(within);
        if (const Rank column = first + lane; !same || row < column) {
          const auto count = static_cast<std::int64_t>(counts.words[lane]);
          *pairs++ = {row, column, rule_.distance(rows.ranks[row], columns.ranks[column], count)};
        }
      }
    }
    return pairs;
  }

  BitPlanes bits_;
  Rule rule_;
  PairProgress progress_;
};

}  // namespace genielab::metrics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
