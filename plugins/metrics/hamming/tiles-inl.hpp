// One object against a tile of others, one to each lane. Included once for each instruction set.
#if defined(GENIELAB_HAMMING_TILES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef GENIELAB_HAMMING_TILES_INL
#undef GENIELAB_HAMMING_TILES_INL
#else
#define GENIELAB_HAMMING_TILES_INL
#endif

#include <hwy/aligned_allocator.h>
#include <hwy/highway.h>

#include <algorithm>
#include <cstdint>

#include "metrics/masks-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace genielab::hamming::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using Word = std::uint64_t;
using Words = hn::Vec<hn::ScalableTag<Word>>;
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

/// Of every object.
struct Shape {
  std::size_t planes;
  std::size_t words;  ///< in each plane
};

HWY_INLINE Words mismatches(Word word, const Stripe& stripe, std::size_t r) {
  return hn::Xor(hn::Set(word_tag, word), hn::Load(word_tag, stripe.words + r * lanes));
}

/// Adds the mismatches in up to words_per_tally words, from `begin` on.
HWY_INLINE void count_tile(Shape shape, const Word* row, const Stripe* tile, std::size_t begin,
                           Words* counts) {
  Words tallies[tile_registers];
#pragma GCC unroll 4
  for (Words& tally : tallies) {
    tally = hn::Zero(word_tag);
  }
  for (std::size_t word = begin; word < std::min(shape.words, begin + words_per_tally); ++word) {
    Words differ[tile_registers];
#pragma GCC unroll 4
    for (std::size_t r = 0; r < tile_registers; ++r) {
      differ[r] = mismatches(row[word], tile[word], r);
    }
    for (std::size_t plane = 1, k = word + shape.words; plane < shape.planes;
         ++plane, k += shape.words) {
#pragma GCC unroll 4
      for (std::size_t r = 0; r < tile_registers; ++r) {
        differ[r] = hn::Or(differ[r], mismatches(row[k], tile[k], r));
      }
    }
#pragma GCC unroll 4
    for (std::size_t r = 0; r < tile_registers; ++r) {
      tallies[r] = hn::Add(tallies[r], tally_bits(differ[r]));
    }
  }
#pragma GCC unroll 4
  for (std::size_t r = 0; r < tile_registers; ++r) {
    counts[r] = hn::Add(counts[r], total_of(tallies[r]));
  }
}

/// Returns a bit for each column of the tile that is within its limit, and if there is one,
/// fills in `distances`. Stops early if there is none.
HWY_INLINE std::uint64_t compare(Shape shape, const Word* row, std::int64_t row_limit,
                                 const Stripe* tile, const std::int64_t* column_limits,
                                 Stripe& distances) {
  Words counts[tile_registers];
#pragma GCC unroll 4
  for (Words& count : counts) {
    count = hn::Zero(word_tag);
  }
  hn::Mask<decltype(count_tag)> above[tile_registers];
  std::size_t begin = 0;
  do {
    count_tile(shape, row, tile, begin, counts);
#pragma GCC unroll 4
    for (std::size_t r = 0; r < tile_registers; ++r) {
      const auto count = hn::BitCast(count_tag, counts[r]);
      above[r] = hn::And(hn::Gt(count, hn::Set(count_tag, row_limit)),
                         hn::Gt(count, hn::Load(count_tag, column_limits + r * lanes)));
    }
    if (hn::AllTrue(count_tag, hn::And(hn::And(above[0], above[1]), hn::And(above[2], above[3])))) {
      return 0;
    }
    begin += words_per_tally;
  } while (begin < shape.words);

  std::uint64_t within = 0;
#pragma GCC unroll 4
  for (std::size_t r = 0; r < tile_registers; ++r) {
    hn::Store(counts[r], word_tag, distances.words + r * lanes);
    within |= metrics::HWY_NAMESPACE::bits_of(count_tag, hn::Not(above[r])) << (r * lanes);
  }
  return within;
}

}  // namespace genielab::hamming::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
