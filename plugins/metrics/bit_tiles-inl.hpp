// Counts the positions at which one object differs from each of a tile of others, one to each lane.
// Included once for each instruction set.
#if defined(GENIELAB_METRICS_BIT_TILES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef GENIELAB_METRICS_BIT_TILES_INL
#undef GENIELAB_METRICS_BIT_TILES_INL
#else
#define GENIELAB_METRICS_BIT_TILES_INL
#endif

#include <hwy/aligned_allocator.h>
#include <hwy/highway.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "metrics/masks-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace genielab::metrics::HWY_NAMESPACE {

using Word = std::uint64_t;
using Words = hn::Vec<hn::ScalableTag<Word>>;
using Limits = hn::Vec<hn::ScalableTag<std::int64_t>>;
inline constexpr hn::ScalableTag<Word> word_tag;
inline constexpr hn::ScalableTag<std::int64_t> count_tag;
inline constexpr std::size_t lanes = hn::MaxLanes(word_tag);

/// Bits are counted in bytes, which hold the counts of this many words.
inline constexpr std::size_t words_per_tally = 255 / 8;

#if HWY_TARGET == HWY_SCALAR || HWY_TARGET <= HWY_AVX3_DL
// These count the bits of a whole lane in one step.
HWY_INLINE Words tally_bits(Words words) { return hn::PopulationCount(words); }
HWY_INLINE Words total_of(Words tally) { return tally; }
#else
inline constexpr hn::ScalableTag<std::uint8_t> byte_tag;
HWY_INLINE Words tally_bits(Words words) {
  return hn::BitCast(word_tag, hn::PopulationCount(hn::BitCast(byte_tag, words)));
}
HWY_INLINE Words total_of(Words tally) { return hn::SumsOf8(hn::BitCast(byte_tag, tally)); }
#endif

/// The columns that a row meets at once, one to each lane of a few registers.
inline constexpr std::size_t tile_registers = 4;
inline constexpr std::size_t tile_width = tile_registers * lanes;

/// The same word of the same plane, for each object of a tile.
struct alignas(HWY_ALIGNMENT) Stripe {
  Word words[tile_width];
};

/// Of every object. Two objects differ where any of their planes do.
struct Shape {
  std::size_t planes;
  std::size_t words;  ///< in each plane
  bool masked;        ///< if so, one more plane marks the positions that never count

  std::size_t size() const { return (planes + (masked ? 1 : 0)) * words; }
};

/// Of two objects, each with its planes one after another.
HWY_INLINE std::int64_t count_mismatches(Shape shape, const Word* a, const Word* b) {
  const std::size_t mask = shape.planes * shape.words;
  std::size_t word = 0;
  std::int64_t count = 0;
  if (shape.words >= 2 * lanes) {
    Words counts = hn::Zero(word_tag);
    for (; word + lanes <= shape.words; word += lanes) {
      Words differ = hn::Zero(word_tag);
      for (std::size_t plane = 0, k = word; plane < shape.planes; ++plane, k += shape.words) {
        differ = hn::Or(differ, hn::Xor(hn::LoadU(word_tag, a + k), hn::LoadU(word_tag, b + k)));
      }
      if (shape.masked) {
        const std::size_t k = mask + word;
        differ = hn::AndNot(hn::Or(hn::LoadU(word_tag, a + k), hn::LoadU(word_tag, b + k)), differ);
      }
      counts = hn::Add(counts, total_of(tally_bits(differ)));
    }
    count = static_cast<std::int64_t>(hn::GetLane(hn::SumOfLanes(word_tag, counts)));
  }
  for (; word < shape.words; ++word) {
    Word differ = 0;
    for (std::size_t plane = 0, k = word; plane < shape.planes; ++plane, k += shape.words) {
      differ |= a[k] ^ b[k];
    }
    differ &= shape.masked ? ~(a[mask + word] | b[mask + word]) : ~Word{0};
    count += static_cast<std::int64_t>(hwy::PopCount(differ));
  }
  return count;
}

HWY_INLINE Words load_part(const Stripe& stripe, std::size_t r) {
  return hn::Load(word_tag, stripe.words + r * lanes);
}

/// Adds the mismatches in up to words_per_tally words, from `begin` up to `end`.
HWY_INLINE void count_tile(Shape shape, const Word* row, const Stripe* tile, std::size_t begin,
                           std::size_t end, Words* counts) {
  Words tallies[tile_registers];
#pragma GCC unroll 4
  for (Words& tally : tallies) {
    tally = hn::Zero(word_tag);
  }
  for (std::size_t word = begin; word < end; ++word) {
    Words differ[tile_registers];
#pragma GCC unroll 4
    for (std::size_t r = 0; r < tile_registers; ++r) {
      differ[r] = hn::Xor(hn::Set(word_tag, row[word]), load_part(tile[word], r));
    }
    std::size_t k = word + shape.words;
    for (std::size_t plane = 1; plane < shape.planes; ++plane, k += shape.words) {
#pragma GCC unroll 4
      for (std::size_t r = 0; r < tile_registers; ++r) {
        differ[r] = hn::Or(differ[r], hn::Xor(hn::Set(word_tag, row[k]), load_part(tile[k], r)));
      }
    }
#pragma GCC unroll 4
    for (std::size_t r = 0; r < tile_registers; ++r) {
      if (shape.masked) {
        differ[r] = hn::AndNot(hn::Or(hn::Set(word_tag, row[k]), load_part(tile[k], r)), differ[r]);
      }
      tallies[r] = hn::Add(tallies[r], tally_bits(differ[r]));
    }
  }
#pragma GCC unroll 4
  for (std::size_t r = 0; r < tile_registers; ++r) {
    counts[r] = hn::Add(counts[r], total_of(tallies[r]));
  }
}

/// Returns a bit for each column of the tile that is within its limit, and if there is one, fills
/// in `mismatches`. After every `stride` words, it stops if there is none.
HWY_INLINE std::uint64_t compare(Shape shape, const Word* row, const Stripe* tile,
                                 const Limits* limits, std::size_t stride, Stripe& mismatches) {
  Words counts[tile_registers];
#pragma GCC unroll 4
  for (Words& count : counts) {
    count = hn::Zero(word_tag);
  }
  hn::Mask<decltype(count_tag)> above[tile_registers];
  std::size_t begin = 0;
  do {
    // A last short run is not worth a look of its own.
    const std::size_t left = shape.words - begin;
    const std::size_t end =
        left <= std::min(stride + 1, words_per_tally) ? shape.words : begin + stride;
    count_tile(shape, row, tile, begin, end, counts);
#pragma GCC unroll 4
    for (std::size_t r = 0; r < tile_registers; ++r) {
      above[r] = hn::Gt(hn::BitCast(count_tag, counts[r]), limits[r]);
    }
    if (hn::AllTrue(count_tag, hn::And(hn::And(above[0], above[1]), hn::And(above[2], above[3])))) {
      return 0;
    }
    begin = end;
  } while (begin < shape.words);

  std::uint64_t within = 0;
#pragma GCC unroll 4
  for (std::size_t r = 0; r < tile_registers; ++r) {
    hn::Store(counts[r], word_tag, mismatches.words + r * lanes);
    within |= bits_of(count_tag, hn::Not(above[r])) << (r * lanes);
  }
  return within;
}

}  // namespace genielab::metrics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
