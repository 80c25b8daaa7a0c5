// Up to 256 lanes, one to each bit of a vector register, and arithmetic on a number in each lane.
// Included once for each instruction set.
#if defined(GENIELAB_LEVENSHTEIN_LANES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef GENIELAB_LEVENSHTEIN_LANES_INL
#undef GENIELAB_LEVENSHTEIN_LANES_INL
#else
#define GENIELAB_LEVENSHTEIN_LANES_INL
#endif

#include <hwy/aligned_allocator.h>
#include <hwy/highway.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "metrics/bit_planes.hpp"
#include "metrics/levenshtein/band.hpp"
#include "metrics/masks-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace genielab::levenshtein::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;
using metrics::word_bits;

/// Wider registers would stay half empty on the strategies' blocks of 256 objects.
inline constexpr hn::CappedTag<std::uint64_t, 4> word_tag;
using Bits = hn::Vec<hn::CappedTag<std::uint64_t, 4>>;

inline constexpr std::size_t lane_words = hn::MaxLanes(word_tag);
inline constexpr std::size_t lane_count = lane_words * word_bits;

/// A bit for each lane, in memory.
struct alignas(lane_count / 8) Flags {
  std::uint64_t words[lane_words];

  void set(std::size_t lane) { words[lane / word_bits] |= std::uint64_t{1} << (lane % word_bits); }

  HWY_INLINE bool any() const {
    std::uint64_t all = 0;
    for (const std::uint64_t word : words) {
      all |= word;
    }
    return all != 0;
  }

  HWY_INLINE std::size_t count() const {
    std::size_t sum = 0;
    for (const std::uint64_t word : words) {
      sum += hwy::PopCount(word);
    }
    return sum;
  }

  template <class Visit>
  HWY_INLINE void for_each(Visit visit) const {
    for (std::size_t word = 0; word < lane_words; ++word) {
      for (std::uint64_t bits = words[word]; bits != 0; bits &= bits - 1) {
        visit(word * word_bits + std::countr_zero(bits));
      }
    }
  }
};

HWY_INLINE Bits load(const Flags& flags) { return hn::Load(word_tag, flags.words); }
HWY_INLINE void store(Bits bits, Flags& flags) { hn::Store(bits, word_tag, flags.words); }
HWY_INLINE Bits no_lanes() { return hn::Zero(word_tag); }
HWY_INLINE Bits all_lanes() { return hn::Not(no_lanes()); }
HWY_INLINE bool is_none(Bits bits) { return hn::AllTrue(word_tag, hn::Eq(bits, no_lanes())); }

HWY_INLINE Flags flags_of(Bits bits) {
  Flags flags;
  store(bits, flags);
  return flags;
}

/// Transposes a square of 64 x 64 bits in each word of the rows, by swapping ever smaller
/// off-diagonal quarters.
template <int size = word_bits / 2>
void transpose(Flags* rows) {
  const Bits low_halves = hn::Set(word_tag, ~std::uint64_t{0} / ((std::uint64_t{1} << size) + 1));
  for (std::size_t k = 0; k < word_bits; k = (k + size + 1) & ~std::size_t{size}) {
    const Bits upper = load(rows[k]);
    const Bits lower = load(rows[k + size]);
    const Bits change = hn::And(hn::Xor(hn::ShiftRight<size>(upper), lower), low_halves);
    store(hn::Xor(upper, hn::ShiftLeft<size>(change)), rows[k]);
    store(hn::Xor(lower, change), rows[k + size]);
  }
  if constexpr (size > 1) {
    transpose<size / 2>(rows);
  }
}

/// A number for each lane.
struct alignas(HWY_ALIGNMENT) Counts : std::array<Count, lane_count> {};

/// The same, below 2^32, as flags for each binary place. Only `size` places are kept.
struct Counter {
  Flags places[32];
  std::size_t size = 0;

  /// From value(lane) for the first `count` lanes, none of which is above `most`.
  template <class Value>
  HWY_INLINE void slice(std::size_t count, std::uint64_t most, Value value) {
    alignas(HWY_ALIGNMENT) std::uint32_t values[lane_count];
    if (count == lane_count) {  // A loop of known length takes whole registers.
      for (std::size_t lane = 0; lane < lane_count; ++lane) {
        values[lane] = value(lane);
      }
    } else {
      for (std::size_t lane = 0; lane < lane_count; ++lane) {
        values[lane] = lane < count ? value(lane) : 0;
      }
    }
    slice(values, std::bit_width(most));
  }

  HWY_NOINLINE void slice(const std::uint32_t* values, std::size_t place_count) {
    constexpr hn::ScalableTag<std::uint32_t> tag;
    size = place_count;
    for (std::size_t place = 0; place < place_count; ++place) {
      const auto bit = hn::Set(tag, 1U << place);
      for (std::size_t word = 0; word < lane_words; ++word) {
        std::uint64_t bits = 0;
#pragma GCC unroll 8
        for (std::size_t k = 0; k < word_bits; k += hn::Lanes(tag)) {
          const auto is_set = hn::TestBit(hn::Load(tag, values + word * word_bits + k), bit);
          bits |= metrics::HWY_NAMESPACE::bits_of(tag, is_set) << k;
        }
        places[place].words[word] = bits;
      }
    }
  }

  HWY_INLINE Bits at(std::size_t place) const {
    return place < size ? load(places[place]) : no_lanes();
  }

  /// With at least as many places as the other has.
  HWY_INLINE void copy(const Counter& other, std::size_t place_count) {
    size = place_count;
    for (std::size_t place = 0; place < place_count; ++place) {
      store(other.at(place), places[place]);
    }
  }

  /// Adds 2 for each flag, with carry-save adders. The flags are used up.
  HWY_INLINE void add_twos(Flags* terms, std::size_t count) {
    for (std::size_t place = 1; place < size && count > 0; ++place, count = (count + 1) / 2) {
      Bits sum = load(places[place]);
      for (std::size_t i = 0; i < count / 2; ++i) {
        const Bits first = load(terms[2 * i]);
        const Bits differ = hn::Xor(first, load(terms[2 * i + 1]));
        store(hn::OrAnd(hn::AndNot(differ, first), differ, sum), terms[i]);
        sum = hn::Xor(sum, differ);
      }
      if (count % 2 == 1) {
        const Bits last = load(terms[count - 1]);
        store(hn::And(sum, last), terms[count / 2]);
        sum = hn::Xor(sum, last);
      }
      store(sum, places[place]);
    }
  }

  HWY_INLINE Bits at_least(std::int64_t value) const {
    if (value <= 0 || value >> size != 0) {
      return value <= 0 ? all_lanes() : no_lanes();
    }
    Bits enough = all_lanes();
    for (std::size_t place = 0; place < size; ++place) {
      const Bits own = load(places[place]);
      enough = (value >> place & 1) != 0 ? hn::And(enough, own) : hn::Or(enough, own);
    }
    return enough;
  }

  /// Of some lanes.
  HWY_INLINE std::int64_t largest(Bits among) const {
    std::int64_t value = 0;
    for (std::size_t place = size; place-- > 0;) {
      if (const Bits higher = hn::And(among, load(places[place])); !is_none(higher)) {
        among = higher;
        value |= std::int64_t{1} << place;
      }
    }
    return value;
  }

  HWY_INLINE std::int64_t operator[](std::size_t lane) const {
    std::int64_t value = 0;
    for (std::size_t place = size; place-- > 0;) {
      value += value + (places[place].words[lane / word_bits] >> (lane % word_bits) & 1);
    }
    return value;
  }
};

}  // namespace genielab::levenshtein::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
