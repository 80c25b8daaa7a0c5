// Up to 256 target sequences, one to each bit of a vector register. Included once for each
// instruction set.
#if defined(GENIELAB_LEVENSHTEIN_BUNDLE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef GENIELAB_LEVENSHTEIN_BUNDLE_INL
#undef GENIELAB_LEVENSHTEIN_BUNDLE_INL
#else
#define GENIELAB_LEVENSHTEIN_BUNDLE_INL
#endif

#include <hwy/aligned_allocator.h>
#include <hwy/highway.h>

#include <array>
#include <utility>
#include <vector>

#include "metrics/levenshtein/grouping.hpp"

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
};

HWY_INLINE Bits load(const Flags& flags) { return hn::Load(word_tag, flags.words); }
HWY_INLINE void store(Bits bits, Flags& flags) { hn::Store(bits, word_tag, flags.words); }

/// A number for each lane.
struct alignas(HWY_ALIGNMENT) Counts : std::array<Count, lane_count> {};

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

class Bundle {
 public:
  /// From 1 to lane_count members, longest first.
  Bundle(const Text& text, std::vector<Member> members)
      : members_(std::move(members)),
        width_(members_[0].length),
        present_(width_),
        mismatches_(text.digits.table_rows() * width_) {
    mark_lengths();
    std::vector<Flags> plane(metrics::round_up(width_, word_bits));
    for (std::size_t bit = 0; bit < text.planes.planes(); ++bit) {
      gather_plane(text.planes, bit, plane);
      tabulate(text.digits, bit, plane);
    }
  }

  /// By lane.
  std::span<const Member> members() const { return members_; }
  const Counts& lengths() const { return lengths_; }
  /// The greatest length.
  Count width() const { return static_cast<Count>(width_); }

  /// For each position, the lanes that have a symbol there.
  const Flags* present() const { return present_.data(); }

  /// For each position, the lanes whose symbol lacks the digit of that row of the table.
  const Flags* mismatches(std::size_t table_row) const {
    return mismatches_.data() + table_row * width_;
  }

 private:
  void mark_lengths() {
    Flags longer{};
    std::size_t j = width_;
    for (std::size_t lane = 0; lane < members_.size(); ++lane) {
      lengths_[lane] = members_[lane].length;
      for (; std::cmp_greater(j, lengths_[lane]); --j) {
        present_[j - 1] = longer;
      }
      longer.words[lane / word_bits] |= std::uint64_t{1} << (lane % word_bits);
    }
    std::fill_n(present_.begin(), j, longer);
  }

  /// Sets plane[j] to that bit of each lane's j-th code.
  void gather_plane(const metrics::BitPlanes& planes, std::size_t bit,
                    std::vector<Flags>& plane) const {
    std::fill(plane.begin(), plane.end(), Flags{});
    for (std::size_t lane = 0; lane < members_.size(); ++lane) {
      const std::size_t words = planes.words(members_[lane].rank);
      const std::uint64_t* own = planes[members_[lane].rank] + bit * words;
      for (std::size_t word = 0; word < words; ++word) {
        plane[word * word_bits + lane % word_bits].words[lane / word_bits] = own[word];
      }
    }
    for (std::size_t first = 0; first < plane.size(); first += word_bits) {
      transpose(&plane[first]);
    }
  }

  /// Splits each row of a digit's lower bits in two: this bit is 0, or it is 1.
  void tabulate(Digits digits, std::size_t bit, const std::vector<Flags>& plane) {
    const std::size_t filled = std::size_t{1} << (bit % digits.bits);
    const std::size_t first_row = digits.table_row(0, bit / digits.bits);
    for (std::size_t row = first_row; row < first_row + filled; ++row) {
      Flags* if_clear = mismatches_.data() + row * width_;
      Flags* if_set = if_clear + filled * width_;
      for (std::size_t j = 0; j < width_; ++j) {
        store(hn::Or(load(if_clear[j]), hn::Not(load(plane[j]))), if_set[j]);
        store(hn::Or(load(if_clear[j]), load(plane[j])), if_clear[j]);
      }
    }
  }

  Counts lengths_{};
  std::vector<Member> members_;
  std::size_t width_;
  std::vector<Flags> present_;
  std::vector<Flags> mismatches_;
};

}  // namespace genielab::levenshtein::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
