// The bound of word.hpp for a bundle, and the distances of the pairs that pass it. Included once
// for each instruction set.
#if defined(GENIELAB_LEVENSHTEIN_WORDS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef GENIELAB_LEVENSHTEIN_WORDS_INL
#undef GENIELAB_LEVENSHTEIN_WORDS_INL
#else
#define GENIELAB_LEVENSHTEIN_WORDS_INL
#endif

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "metrics/levenshtein/lanes-inl.hpp"
#include "metrics/levenshtein/text.hpp"
#include "metrics/masks-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace genielab::levenshtein::HWY_NAMESPACE {

/// The census of each lane's target.
class Censuses {
 public:
  /// In a lane without a word, every symbol may occur.
  HWY_NOINLINE Censuses(const Text& text, std::span<const Rank> ranks) : flags_(word_bits + 1) {
    for (std::size_t lane = 0; lane < ranks.size(); ++lane) {
      const Word* word = text.word(ranks[lane]);
      words_.push_back(word);
      flags_[lane % word_bits].words[lane / word_bits] = word != nullptr ? word->census : ~0ULL;
    }
    transpose(flags_.data());
    store(all_lanes(), flags_.back());
  }

  /// Null for a target that is no word.
  const Word* word(std::size_t lane) const { return words_[lane]; }

  /// A lane passes if its head start and the symbols that may be kept add up to this.
  static constexpr Count pass_mark = 32;

  /// The head starts have as many places as the pass mark. A symbol that has no bit of its own in
  /// the word's census may be kept in every lane.
  HWY_INLINE Bits passing(const Word& word, const Counter& head_starts) const {
    constexpr std::size_t top = std::countr_zero(unsigned{pass_mark});
    Bits sum[top];
#pragma GCC unroll 5
    for (std::size_t place = 0; place < top; ++place) {
      sum[place] = load(head_starts.places[place]);
    }
    Bits passed = load(head_starts.places[top]);
    std::uint64_t census = word.census;
    for (Count left = word.length; left > 0; --left, census &= census - 1) {
      Bits carry = load(flags_[std::countr_zero(census)]);
#pragma GCC unroll 5
      for (Bits& place : sum) {
        const Bits before = place;
        place = hn::Xor(before, carry);
        carry = hn::And(before, carry);
      }
      passed = hn::Or(passed, carry);
    }
    return passed;
  }

 private:
  std::vector<Flags> flags_;  ///< by bit, and then all lanes
  std::vector<const Word*> words_;
};

/// The symbols that the census of `a` leaves out may all be kept.
HWY_INLINE Count least_distance(const Word& a, const Word& b) {
  const auto lost = static_cast<Count>(hwy::PopCount(a.census & ~b.census));
  return lost + std::max(b.length - a.length, 0);
}

/// Pairs of words wait here until they fill a register, for Myers' recurrence in each of its lanes.
class WordBatch {
 public:
  void clear() { count_ = 0; }

  /// Writes the pairs that are done and within their limits, and returns the end of them.
  HWY_NOINLINE Edge* add(const Word& query, const Word& target, Count limit, Rank from, Rank to,
                         Edge* pairs) {
    const std::size_t lane = count_++;
    // Whole halves cost less than a loop whose length cannot be foreseen.
    match_half(query, target, 0, lane);
    if (query.length > half) {
      match_half(query, target, half, lane);
    }
    rows_[lane] = query.length;
    pending_[lane] = {from, to, limit, query.length, target.length};
    return count_ == lanes ? finish(pairs) : pairs;
  }

  /// The same for those that are left.
  HWY_NOINLINE Edge* finish(Edge* pairs) {
    const auto rows = hn::IfThenElseZero(hn::FirstN(tag, count_), hn::Load(tag, rows_));
    const Count most_rows = hn::GetLane(hn::MaxOfLanes(tag, rows));
    const auto one = hn::Set(tag, 1);
    auto up = hn::Set(tag, -1);
    auto down = hn::Zero(tag);
    auto last_up = up;
    auto last_down = down;
    for (Count i = 0; i < most_rows; ++i) {
      const auto matches = hn::Load(tag, matches_[i]);
      const auto carried = hn::Xor(add_bits(hn::And(matches, up), up), up);
      const auto level = hn::Or(carried, hn::Or(matches, down));
      const auto rises = hn::Or(down, hn::Not(hn::Or(level, up)));
      const auto falls = hn::And(up, level);
      const auto rises_before = hn::Or(add_bits(rises, rises), one);
      up = hn::Or(add_bits(falls, falls), hn::Not(hn::Or(level, rises_before)));
      down = hn::And(rises_before, level);
      const auto is_own = hn::Gt(rows, hn::Set(tag, i));
      last_up = hn::IfThenElse(is_own, up, last_up);
      last_down = hn::IfThenElse(is_own, down, last_down);
    }
    hn::Store(last_up, tag, matches_[0]);
    hn::Store(last_down, tag, matches_[1]);
    for (std::size_t lane = 0, count = std::exchange(count_, 0); lane < count; ++lane) {
      const Pending& pair = pending_[lane];
      const Count own = (1 << pair.columns) - 1;
      const auto distance = static_cast<Count>(pair.rows + hwy::PopCount(matches_[0][lane] & own) -
                                               hwy::PopCount(matches_[1][lane] & own));
      if (distance <= pair.limit) {
        *pairs++ = {pair.from, pair.to, static_cast<double>(distance)};
      }
    }
    return pairs;
  }

 private:
  static constexpr hn::ScalableTag<Count> tag{};
  static constexpr std::size_t lanes = hn::MaxLanes(tag);
  using Vec = hn::Vec<hn::ScalableTag<Count>>;

  static constexpr std::size_t half = (Word::longest + 1) / 2;

  struct Pending {
    Rank from;
    Rank to;
    Count limit;
    std::uint16_t rows;
    std::uint16_t columns;
  };

  /// The bits past the end of the target, and the rows past that of the query, affect no others.
  HWY_INLINE void match_half(const Word& query, const Word& target, std::size_t first,
                             std::size_t lane) {
    constexpr hn::CappedTag<std::uint8_t, sizeof(Word)> byte_tag;
    const auto* const symbols = reinterpret_cast<const std::uint8_t*>(&query);
    const auto* const bytes = reinterpret_cast<const std::uint8_t*>(&target);
#pragma GCC unroll 12
    for (std::size_t i = first; i < first + half; ++i) {
      std::uint64_t matches = 0;
      for (std::size_t j = 0; j < Word::longest; j += hn::Lanes(byte_tag)) {
        const auto equal = hn::Eq(hn::Load(byte_tag, bytes + j), hn::Set(byte_tag, symbols[i]));
        matches |= metrics::HWY_NAMESPACE::bits_of(byte_tag, equal) << j;
      }
      matches_[i][lane] = static_cast<Count>(matches);
    }
  }

  /// It may wrap around.
  static HWY_INLINE Vec add_bits(Vec a, Vec b) {
    constexpr hn::ScalableTag<std::uint32_t> bits;
    return hn::BitCast(tag, hn::Add(hn::BitCast(bits, a), hn::BitCast(bits, b)));
  }

  HWY_ALIGN Count matches_[2 * half][lanes] = {};
  HWY_ALIGN Count rows_[lanes] = {};
  Pending pending_[lanes] = {};
  std::size_t count_ = 0;
};

}  // namespace genielab::levenshtein::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
