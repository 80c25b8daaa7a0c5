// Hamming's distance; see definition.hpp. Exclusive or on bit planes, then a count of the bits.
#include <bit>
#include <genielab/plugin.hpp>

#include "metrics/deferred_kernel.hpp"
#include "metrics/hamming/encoding.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "metrics/hamming/hamming.cpp"
#include <hwy/foreach_target.h>

#include "metrics/hamming/tiles-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace genielab::hamming::HWY_NAMESPACE {

struct TiledBlock final : Block {
  using Block::Block;

  /// By tile, then as in one object.
  std::vector<Stripe> stripes;
};

/// Binary data has a kernel of its own, without the loops over planes.
template <bool binary>
class MismatchKernel final : public Kernel {
 public:
  explicit MismatchKernel(metrics::BitPlanes bits)
      : bits_(std::move(bits)), words_(bits_.words(0)) {}

  double distance(Rank a, Rank b) const override { return count_mismatches(a, b); }

  void distances(Rank from, std::span<const Rank> to, const double* /*bounds*/,
                 double* results) const override {
    for (std::size_t i = 0; i < to.size(); ++i) {
      results[i] = count_mismatches(from, to[i]);
    }
  }

  std::unique_ptr<Block> pack(std::span<const Rank> objects) const override {
    auto block = std::make_unique<TiledBlock>(objects);
    block->stripes.resize(metrics::divide_up(objects.size(), tile_width) * object_size());
    for (std::size_t i = 0; i < objects.size(); ++i) {
      Stripe* tile = block->stripes.data() + i / tile_width * object_size();
      for (std::size_t k = 0; k < object_size(); ++k) {
        tile[k].words[i % tile_width] = object(objects[i])[k];
      }
    }
    return block;
  }

  std::size_t pairs_within(const Block& rows, const Block& columns, const double* row_bounds,
                           const double* column_bounds, Edge* pairs) const override {
    std::int64_t row_limits[GENIELAB_BLOCK_LIMIT];
    for (std::size_t row = 0; row < rows.ranks.size(); ++row) {
      row_limits[row] = limit_of(row_bounds[row]);
    }
    Edge* end = pairs;
    for (Rank first = 0; first < columns.ranks.size(); first += tile_width) {
      end = sift_tile(rows, row_limits, static_cast<const TiledBlock&>(columns), column_bounds,
                      first, end);
    }
    return end - pairs;
  }

 private:
  std::size_t planes() const { return binary ? 1 : bits_.planes(); }
  std::size_t object_size() const { return planes() * words_; }
  const Word* object(Rank rank) const { return bits_[0] + rank * object_size(); }

  static std::int64_t limit_of(double bound) {
    return metrics::whole_limit(bound, std::int64_t{1} << 62);
  }

  HWY_INLINE double count_mismatches(Rank first, Rank second) const {
    const Word* a = object(first);
    const Word* b = object(second);
    std::size_t word = 0;
    std::int64_t count = 0;
    if (words_ >= 2 * lanes) {
      Words counts = hn::Zero(word_tag);
      for (; word + lanes <= words_; word += lanes) {
        Words differ = hn::Zero(word_tag);
        for (std::size_t plane = 0, k = word; plane < planes(); ++plane, k += words_) {
          differ = hn::Or(differ, hn::Xor(hn::LoadU(word_tag, a + k), hn::LoadU(word_tag, b + k)));
        }
        counts = hn::Add(counts, total_of(tally_bits(differ)));
      }
      count = hn::GetLane(hn::SumOfLanes(word_tag, counts));
    }
    for (; word < words_; ++word) {
      Word differ = 0;
      for (std::size_t plane = 0, k = word; plane < planes(); ++plane, k += words_) {
        differ |= a[k] ^ b[k];
      }
      count += hwy::PopCount(differ);
    }
    return static_cast<double>(count);
  }

  /// All rows against the tile that starts at column `first`. Returns the end of the pairs.
  Edge* sift_tile(const Block& rows, const std::int64_t* row_limits, const TiledBlock& columns,
                  const double* column_bounds, Rank first, Edge* pairs) const {
    const Stripe* tile = columns.stripes.data() + first / tile_width * object_size();
    const std::size_t width = std::min(tile_width, columns.ranks.size() - first);
    HWY_ALIGN std::int64_t limits[tile_width] = {};
    for (std::size_t lane = 0; lane < width; ++lane) {
      limits[lane] = limit_of(column_bounds[first + lane]);
    }
    const bool same = &rows == &columns;
    const std::size_t height = same ? first + width : rows.ranks.size();
    Stripe distances;
    for (Rank row = 0; row < height; ++row) {
      std::uint64_t within = compare({planes(), words_}, object(rows.ranks[row]), row_limits[row],
                                     tile, limits, distances);
      for (within &= (std::uint64_t{1} << width) - 1; within != 0; within &= within - 1) {
        const Rank lane = std::countr_zero(within);
        if (!same || row < first + lane) {
          *pairs++ = {row, first + lane, static_cast<double>(distances.words[lane])};
        }
      }
    }
    return pairs;
  }

  metrics::BitPlanes bits_;
  std::size_t words_;
};

std::unique_ptr<Kernel> make_kernel(Objects objects) {
  metrics::BitPlanes bits = encode(objects);
  if (bits.planes() == 1) {
    return std::make_unique<MismatchKernel<true>>(std::move(bits));
  }
  return std::make_unique<MismatchKernel<false>>(std::move(bits));
}

}  // namespace genielab::hamming::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace genielab::hamming {

HWY_EXPORT(make_kernel);

struct Hamming {
  static constexpr auto name = "hamming";
  static constexpr auto summary = "Number of positions that differ";
  static constexpr auto accepts = GENIELAB_SEQUENCES | GENIELAB_VECTORS;

  std::unique_ptr<Kernel> bind(Objects objects, Services /*services*/) const {
    check_lengths(objects);
    const Properties properties{.triangle_inequality = true, .tolerance = 0, .fast_blocks = true};
    return std::make_unique<metrics::DeferredKernel>(objects, properties,
                                                     HWY_DYNAMIC_DISPATCH(make_kernel));
  }
};

}  // namespace genielab::hamming

GENIELAB_EXPORT(genielab::hamming::Hamming)
#endif
