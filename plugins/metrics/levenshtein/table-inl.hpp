// The table of the definition for one query against all targets of a bundle at once. A cell is a
// small Boolean circuit, so each logical instruction serves every lane: five of them with AVX-512
// and eight without. Unlike in Myers' recurrence there are no carries or shifts, and a band need
// not be a whole number of words. band.hpp explains what is kept of the table. Included once for
// each instruction set.
#if defined(GENIELAB_LEVENSHTEIN_TABLE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef GENIELAB_LEVENSHTEIN_TABLE_INL
#undef GENIELAB_LEVENSHTEIN_TABLE_INL
#else
#define GENIELAB_LEVENSHTEIN_TABLE_INL
#endif

#include "metrics/levenshtein/bundle-inl.hpp"
#include "metrics/masks-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace genielab::levenshtein::HWY_NAMESPACE {

inline constexpr hn::ScalableTag<Count> count_tag;

/// The difference between two neighbouring cells: the lanes where it is 1, and where it is -1.
struct Step {
  Bits up;
  Bits down;
};

/// Takes the steps along the top and left sides of a square of four cells to those along its
/// bottom and right sides. The new corner is `raised` by one over the opposite corner, or level.
HWY_INLINE void advance(Step& across, Step& downward, Bits mismatch) {
  const Bits raised = hn::AndNot(across.down, hn::AndNot(downward.down, mismatch));
  const Step top = across;
  across = {hn::Or(downward.down, hn::AndNot(downward.up, raised)),
            hn::AndNot(raised, downward.up)};
  downward = {hn::Or(top.down, hn::AndNot(top.up, raised)), hn::AndNot(raised, top.up)};
}

/// Adds up the terms' bits in each lane with carry-save adders. Leaves the carries into the next
/// binary place in the first half of the terms, and returns the lowest place.
HWY_INLINE Bits add_place(Flags* terms, std::size_t count) {
  Bits sum = count % 2 == 1 ? load(terms[count - 1]) : hn::Zero(word_tag);
  for (std::size_t i = 0; i < count / 2; ++i) {
    const Bits first = load(terms[2 * i]);
    const Bits differ = hn::Xor(first, load(terms[2 * i + 1]));
    store(hn::OrAnd(hn::AndNot(differ, first), differ, sum), terms[i]);
    sum = hn::Xor(sum, differ);
  }
  return sum;
}

/// Its buffers last from one query to the next.
class Table {
 public:
  explicit Table(const Text& text) : text_(text) {}

  /// Starts at the top row.
  void start(Sequence query, const Bundle& bundle, Band band) {
    query_ = query;
    bundle_ = &bundle;
    band_ = band;
    rows_done_ = 0;
    steps_ready_ = 0;
    const std::size_t width = bundle.width();
    if (steps_.size() < width) {
      steps_.resize(width);
      scratch_.resize(strip_rows * width);
    }
  }

  Count rows_done() const { return rows_done_; }

  /// Fills the rows before `stop`, and maybe a few more.
  void fill_to(Count stop) {
    while (rows_done_ < stop) {
      if (std::cmp_less_equal(rows_done_ + strip_rows, query_.size())) {
        fill_strip<strip_rows>();
      } else {
        fill_strip<1>();
      }
    }
  }

  /// For each lane, the cell of the current row on the diagonal that ends in its corner. Until
  /// that diagonal enters the table, it is the row's first cell, which is smaller still.
  void read_diagonals(Counts& cells) {
    const Count rows_left = static_cast<Count>(query_.size()) - rows_done_;
    Flags places[32];
    std::size_t place_count = 0;
    for (std::size_t terms = list_terms(rows_left); terms > 0; terms /= 2) {
      store(add_place(scratch_.data(), terms), places[place_count++]);
    }
    for (std::size_t lane = 0; lane < bundle_->members().size(); lane += hn::Lanes(count_tag)) {
      auto sum = hn::Zero(count_tag);
      for (std::size_t place = place_count; place-- > 0;) {
        const std::uint64_t bits = places[place].words[lane / word_bits] >> (lane % word_bits);
        const auto minus_bit =
            hn::VecFromMask(count_tag, metrics::HWY_NAMESPACE::mask_of(count_tag, bits));
        sum = hn::Sub(hn::Add(sum, sum), minus_bit);
      }
      const auto lengths = hn::Load(count_tag, &bundle_->lengths()[lane]);
      const auto steps =
          hn::Max(hn::Sub(lengths, hn::Set(count_tag, rows_left)), hn::Zero(count_tag));
      hn::Store(hn::Add(hn::Sub(sum, steps), hn::Set(count_tag, rows_done_)), count_tag,
                &cells[lane]);
    }
  }

 private:
  /// The steps between this many rows stay in registers.
  static constexpr Count strip_rows = 4;

  struct StoredStep {
    Flags up;
    Flags down;
  };

  template <Count rows>
  void fill_strip() {
    const Count begin = band_.begin(rows_done_);
    const Count end = band_.end(rows_done_ + rows - 1, bundle_->width());
    prepare_steps(end);
    const Flags* mismatches[rows];
    Step downward[rows];
#pragma GCC unroll 4
    for (Count row = 0; row < rows; ++row) {
      mismatches[row] = mismatches_of(row, begin, end);
    }
#pragma GCC unroll 4
    for (Count row = 0; row < rows; ++row) {
      downward[row] = {hn::Not(hn::Zero(word_tag)), hn::Zero(word_tag)};
    }
    StoredStep* const steps = steps_.data();
    for (std::ptrdiff_t j = begin; j < end; ++j) {
      Step across{load(steps[j].up), load(steps[j].down)};
#pragma GCC unroll 4
      for (Count row = 0; row < rows; ++row) {
        advance(across, downward[row], load(mismatches[row][j]));
      }
      store(across.up, steps[j].up);
      store(across.down, steps[j].down);
    }
    rows_done_ += rows;
  }

  /// Steps that the band has not reached yet are 1.
  void prepare_steps(Count end) {
    for (; steps_ready_ < end; ++steps_ready_) {
      store(hn::Not(hn::Zero(word_tag)), steps_[steps_ready_].up);
      store(hn::Zero(word_tag), steps_[steps_ready_].down);
    }
  }

  /// For the symbol of that row of the strip; valid from position `begin` up to `end`.
  HWY_INLINE const Flags* mismatches_of(Count row, Count begin, Count end) {
    const std::size_t code = text_.alphabet.code(query_[rows_done_ + row]);
    const Flags* mismatches = bundle_->mismatches(text_.digits.table_row(code, 0));
    for (std::size_t digit = 1; digit < text_.digits.count; ++digit) {
      const Flags* more = bundle_->mismatches(text_.digits.table_row(code, digit));
      Flags* either = scratch_.data() + row * steps_.size();
      for (Count j = begin; j < end; ++j) {
        store(hn::Or(load(mismatches[j]), load(more[j])), either[j]);
      }
      mismatches = either;
    }
    return mismatches;
  }

  /// Lists two bits that add up to step + 1, for each step to the left of a lane's diagonal.
  /// Returns the length of the list.
  std::size_t list_terms(Count rows_left) {
    const Count count = std::max(bundle_->width() - rows_left, 0);
    prepare_steps(count);
    const StoredStep* const steps = steps_.data();
    const Flags* const present = bundle_->present();
    Flags* const terms = scratch_.data();
    for (std::ptrdiff_t j = 0; j < count; ++j) {
      const Bits wanted = load(present[j + rows_left]);
      store(hn::And(load(steps[j].up), wanted), terms[2 * j]);
      store(hn::AndNot(load(steps[j].down), wanted), terms[2 * j + 1]);
    }
    return 2 * static_cast<std::size_t>(count);
  }

  const Text& text_;
  Sequence query_;
  const Bundle* bundle_ = nullptr;
  Band band_{};
  Count rows_done_ = 0;
  Count steps_ready_ = 0;
  std::vector<StoredStep> steps_;
  std::vector<Flags> scratch_;
};

}  // namespace genielab::levenshtein::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
