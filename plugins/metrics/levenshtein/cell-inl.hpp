// One cell of the table as a Boolean circuit, so that each logical instruction serves every lane.
// Unlike in Myers' recurrence there are no carries or shifts. Included once for each instruction
// set.
//
// A step, the difference between two neighbouring cells, is -1, 0 or 1 and takes two bits.
// `advance` takes the steps along the top and left sides of a square of four cells to those along
// its bottom and right sides. The new corner is raised by one over the opposite corner if the
// symbols differ and neither step falls; otherwise it is level with it.
#if defined(GENIELAB_LEVENSHTEIN_CELL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef GENIELAB_LEVENSHTEIN_CELL_INL
#undef GENIELAB_LEVENSHTEIN_CELL_INL
#else
#define GENIELAB_LEVENSHTEIN_CELL_INL
#endif

#include "metrics/levenshtein/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace genielab::levenshtein::HWY_NAMESPACE {

#if HWY_TARGET <= HWY_AVX3

// AVX-512 has every function of three bits. With these two codes for steps, a cell takes four.

/// Along a row.
struct Across {
  Bits level;
  Bits up;

  static HWY_INLINE Across rising() { return {no_lanes(), all_lanes()}; }
  static HWY_INLINE Across rising_but(Bits falling) { return {no_lanes(), hn::Not(falling)}; }
  HWY_INLINE Bits is_level() const { return level; }
  HWY_INLINE Bits falls() const { return hn::Not(hn::Or(level, up)); }
};

/// Down a column.
struct Downward {
  Bits moves;
  Bits falls_if_so;

  static HWY_INLINE Downward rising() { return {all_lanes(), no_lanes()}; }
  HWY_INLINE Bits is_level() const { return hn::Not(moves); }
  HWY_INLINE Bits falls() const { return hn::And(moves, falls_if_so); }
};

/// Each instruction overwrites an operand, so the steps of four rows move through the registers,
/// and are back after this many columns. A loop over so many at once needs no copies.
inline constexpr Count column_period = 5;

/// A formula in these three gives the truth table that `logic` takes.
inline constexpr int x = 0xF0;
inline constexpr int y = 0xCC;
inline constexpr int z = 0xAA;

template <int table>
HWY_INLINE Bits logic(Bits first, Bits second, Bits third) {
  return Bits{_mm256_ternarylogic_epi64(first.raw, second.raw, third.raw, table & 0xFF)};
}

HWY_INLINE void advance(Across& across, Downward& downward, Bits mismatch) {
  const Across top = across;
  const Downward left = downward;
  const Bits may_rise = logic<x & ~(y & z)>(mismatch, left.moves, left.falls_if_so);
  downward = {logic<(y & x) | (~y & ~(z & x))>(may_rise, top.level, top.up), top.up};
  // The four steps around a square have an even sum.
  across.level = logic<x ^ y ^ z>(top.level, left.moves, downward.moves);
  across.up = logic<(x & y) | (~x & ~z)>(left.moves, left.falls_if_so, across.level);
}

#else

struct Across {
  Bits up;
  Bits down;

  static HWY_INLINE Across rising() { return {all_lanes(), no_lanes()}; }
  static HWY_INLINE Across rising_but(Bits falling) { return {hn::Not(falling), falling}; }
  HWY_INLINE Bits is_level() const { return hn::Not(hn::Or(up, down)); }
  HWY_INLINE Bits falls() const { return down; }
};
using Downward = Across;

inline constexpr Count column_period = 1;

HWY_INLINE void advance(Across& across, Downward& downward, Bits mismatch) {
  const Bits raised = hn::AndNot(across.down, hn::AndNot(downward.down, mismatch));
  const Across top = across;
  across = {hn::Or(downward.down, hn::AndNot(downward.up, raised)),
            hn::AndNot(raised, downward.up)};
  downward = {hn::Or(top.down, hn::AndNot(top.up, raised)), hn::AndNot(raised, top.up)};
}

#endif

/// A step in memory.
template <class Step>
struct Stored {
  Flags first;
  Flags second;

  HWY_INLINE Step get() const { return {load(first), load(second)}; }

  HWY_INLINE void put(Step step) {
    const auto [one, other] = step;
    store(one, first);
    store(other, second);
  }
};

}  // namespace genielab::levenshtein::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
