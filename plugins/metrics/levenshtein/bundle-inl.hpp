// Sequences in lanes, and where their symbols differ from those of a query. Included once for each
// instruction set.
#if defined(GENIELAB_LEVENSHTEIN_BUNDLE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef GENIELAB_LEVENSHTEIN_BUNDLE_INL
#undef GENIELAB_LEVENSHTEIN_BUNDLE_INL
#else
#define GENIELAB_LEVENSHTEIN_BUNDLE_INL
#endif

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "metrics/levenshtein/lanes-inl.hpp"
#include "metrics/levenshtein/text.hpp"

HWY_BEFORE_NAMESPACE();
namespace genielab::levenshtein::HWY_NAMESPACE {

/// A sequence in a lane, after `indent` positions with the code 0. More of those follow its end.
struct Placement {
  Rank rank;
  Count indent;
};

/// For each position and each bit of a code, the lanes that have it.
class Slices {
 public:
  /// Every sequence ends within the width.
  HWY_NOINLINE void gather(const metrics::BitPlanes& source, std::span<const Placement> lanes,
                           std::size_t width) {
    planes_ = source.planes();
    flags_.resize(width * planes_);
    thread_local std::vector<Flags> squares;
    for (std::size_t plane = 0; plane < planes_; ++plane) {
      squares.assign(metrics::round_up(width, word_bits) + word_bits, Flags{});
      for (std::size_t lane = 0; lane < lanes.size(); ++lane) {
        const std::size_t words = source.words(lanes[lane].rank);
        place({source[lanes[lane].rank] + plane * words, words}, lanes[lane].indent, lane,
              squares.data());
      }
      for (std::size_t first = 0; first < width; first += word_bits) {
        transpose(&squares[first]);
      }
      for (std::size_t j = 0; j < width; ++j) {
        store(load(squares[j]), flags_[j * planes_ + plane]);
      }
    }
  }

  std::size_t planes() const { return planes_; }
  const Flags* at(std::size_t position) const { return flags_.data() + position * planes_; }

 private:
  /// Writes a plane as the lane's row of each square of 64 positions.
  static HWY_INLINE void place(std::span<const std::uint64_t> words, std::size_t indent,
                               std::size_t lane, Flags* squares) {
    const std::size_t shift = indent % word_bits;
    Flags* row = squares + indent - shift + lane % word_bits;
    std::uint64_t spilled = 0;
    for (const std::uint64_t word : words) {
      row->words[lane / word_bits] = word << shift | spilled;
      spilled = word >> 1 >> (word_bits - 1 - shift);
      row += word_bits;
    }
    row->words[lane / word_bits] = spilled;
  }

  std::size_t planes_ = 0;
  std::vector<Flags> flags_;
};

/// From 1 to lane_count targets, indented so that all end in one column. Their bands then close in
/// on the same diagonal.
class Bundle {
 public:
  /// A length may be more than the sequence's own.
  HWY_NOINLINE void gather(const Text& text, const Rank* ranks, std::span<const Count> lengths) {
    lengths_.assign(lengths.begin(), lengths.end());
    const auto [shortest, longest] = std::ranges::minmax(lengths);
    shortest_ = shortest;
    width_ = longest;
    Placement lanes[lane_count];
    indented_.assign(longest - shortest + 2, Flags{});
    for (std::size_t lane = 0; lane < lengths.size(); ++lane) {
      lanes[lane] = {ranks[lane], longest - lengths[lane]};
      indented_[lanes[lane].indent].set(lane);
    }
    for (std::size_t k = indented_.size() - 1; k-- > 0;) {
      store(hn::Or(load(indented_[k]), load(indented_[k + 1])), indented_[k]);
    }
    slices_.gather(text.planes(), {lanes, lengths.size()}, longest);
  }

  /// By lane.
  std::span<const Count> lengths() const { return lengths_; }
  Count shortest() const { return shortest_; }
  Count width() const { return width_; }
  const Slices& slices() const { return slices_; }
  const Flags& used() const { return indented_[0]; }

  /// The lanes whose target starts after that position.
  HWY_INLINE Bits starting_after(Count position) const {
    return load(indented_[std::min(position, width_ - shortest_) + 1]);
  }

 private:
  std::vector<Count> lengths_;
  Count shortest_ = 0;
  Count width_ = 0;
  Slices slices_;
  std::vector<Flags> indented_;  ///< the lanes with that indent or more
};

/// For rows of the table, the lanes whose target differs from their query in each column. Its
/// buffers last from one use to the next.
class Mismatches {
 public:
  static constexpr Count most_rows = 4;

  /// What was found for a code is kept until the next call, unless that would be too much.
  void set_targets(const Bundle& bundle, std::size_t code_count) {
    targets_ = &bundle.slices();
    width_ = bundle.width();
    const bool keeps = code_count <= 1024 && code_count * width_ <= 1 << 19;
    kept_.assign(keeps ? code_count : 0, nullptr);
    flags_.resize(std::max(flags_.size(), (most_rows + kept_.size()) * width_));
    unused_ = flags_.data() + most_rows * width_;
  }

  /// One for all lanes.
  void set_query(const std::uint32_t* codes) {
    codes_ = codes;
    queries_ = nullptr;
  }

  /// One for each lane.
  void set_queries(const Slices& queries) { queries_ = &queries; }

  /// found[r] is for row top + r, and valid from column `begin` up to `end`.
  template <Count rows>
  HWY_INLINE void find(Count top, Count begin, Count end, const Flags** found) {
    if (queries_ == nullptr && !kept_.empty()) [[likely]] {
#pragma GCC unroll 4
      for (Count r = 0; r < rows; ++r) {
        const std::uint32_t code = codes_[top + r];
        found[r] = kept_[code] != nullptr ? kept_[code] : keep(code);
      }
      return;
    }
    compare<rows>(queries_ != nullptr ? queries_->at(top) : spread(codes_ + top, rows), begin, end,
                  flags_.data());
#pragma GCC unroll 4
    for (Count r = 0; r < rows; ++r) {
      found[r] = flags_.data() + r * width_;
    }
  }

 private:
  /// As Slices would have them, if all lanes had these codes.
  const Flags* spread(const std::uint32_t* codes, Count count) {
    Flags* next = spread_;
    for (Count r = 0; r < count; ++r) {
      for (std::size_t plane = 0; plane < targets_->planes(); ++plane) {
        store(hn::Set(word_tag, -std::uint64_t{codes[r] >> plane & 1}), *next++);
      }
    }
    return spread_;
  }

  HWY_NOINLINE const Flags* keep(std::uint32_t code) {
    compare<1>(spread(&code, 1), 0, static_cast<Count>(width_), unused_);
    kept_[code] = unused_;
    unused_ += width_;
    return kept_[code];
  }

  template <Count rows>
  HWY_NOINLINE void compare(const Flags* queries, Count begin, Count end, Flags* found) const {
    const std::size_t planes = targets_->planes();
    const std::size_t width = width_;
    const Flags* target = targets_->at(begin);
    for (std::ptrdiff_t j = begin; j < end; ++j, target += planes) {
      Bits differ[rows];
#pragma GCC unroll 4
      for (Count r = 0; r < rows; ++r) {
        differ[r] = hn::Xor(load(target[0]), load(queries[r * planes]));
      }
      for (std::size_t plane = 1; plane < planes; ++plane) {
        const Bits own = load(target[plane]);
#pragma GCC unroll 4
        for (Count r = 0; r < rows; ++r) {
          differ[r] = hn::Or(differ[r], hn::Xor(own, load(queries[r * planes + plane])));
        }
      }
#pragma GCC unroll 4
      for (Count r = 0; r < rows; ++r) {
        store(differ[r], found[r * width + j]);
      }
    }
  }

  Flags spread_[most_rows * 32];
  const Slices* targets_ = nullptr;
  const Slices* queries_ = nullptr;
  const std::uint32_t* codes_ = nullptr;
  std::size_t width_ = 0;
  std::vector<Flags> flags_;  ///< the rows of one strip, then those that are kept
  std::vector<const Flags*> kept_;
  Flags* unused_ = nullptr;
};

}  // namespace genielab::levenshtein::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
