#include "metrics/levenshtein/myers.hpp"

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <span>
#include <utility>
#include <vector>

#include "metrics/levenshtein/digits.hpp"

namespace genielab::levenshtein {
namespace {

using metrics::word_bits;
using Bits = std::uint64_t;
using Symbols = std::span<const std::uint32_t>;

/// 64 neighbouring differences between cells: the bits of those that are 1, and of those that
/// are -1.
struct Steps {
  Bits up = ~Bits{0};
  Bits down = 0;
};

/// Moves `steps` one row on. `edge` is the step between the two rows at the left end of the word,
/// in bit 0, and becomes that at its right end.
inline void advance(Steps& steps, Bits matches, Steps& edge) {
  const Bits seeds = matches | edge.down;
  const Bits level = (((seeds & steps.up) + steps.up) ^ steps.up) | seeds | steps.down;
  const Bits rises = steps.down | ~(level | steps.up);
  const Bits falls = steps.up & level;
  const Bits rises_before = rises << 1 | edge.up;
  const Bits falls_before = falls << 1 | edge.down;
  steps = {falls_before | ~(level | rises_before), rises_before & level};
  edge = {rises >> (word_bits - 1), falls >> (word_bits - 1)};
}

/// Some milliseconds' work.
constexpr std::size_t words_per_report = 1 << 21;

/// Where an alignment under a limit ended: in the corner, or at the first look above the limit.
struct Try {
  Count cost;
  Count rows;
};

/// Its buffers last from one pair to the next.
class Aligner {
 public:
  void set_target(Digits digits, Symbols target) {
    digits_ = digits;
    const std::size_t words = metrics::divide_up(target.size(), word_bits);
    length_ = static_cast<Count>(target.size());
    steps_.resize(words);
    common_.resize(words);
    table_.assign(digits.table_rows() * words, 0);
    for (std::size_t digit = 0; digit < digits.count; ++digit) {
      for (std::size_t j = 0; j < target.size(); ++j) {
        const std::size_t row = digits.table_row(target[j], digit);
        table_[row * words + j / word_bits] |= Bits{1} << (j % word_bits);
      }
    }
  }

  /// The query is not empty, and is shorter than the target by 0 to `limit` symbols.
  Try align(Symbols query, Count limit, PairProgress progress) {
    const auto rows = static_cast<Count>(query.size());
    const Count surplus = length_ - rows;
    const Band band = Band::within(limit, surplus);
    std::fill(steps_.begin(), steps_.end(), Steps{});
    Count diagonal = surplus;
    std::size_t unreported = 0;
    Count row = 0;
    while (row < rows && diagonal <= limit) {
      for (const Count stop = next_look(row, limit - diagonal, rows); row < stop; ++row) {
        const std::size_t begin = static_cast<std::size_t>(band.begin(row)) / word_bits;
        const std::size_t end = metrics::divide_up(band.end(row, length_), word_bits);
        const Bits* matches = matches_of(query[row], begin, end);
        Steps edge{1, 0};
        for (std::size_t word = begin; word < end; ++word) {
          advance(steps_[word], matches[word], edge);
        }
        if ((unreported += end - begin) > words_per_report) [[unlikely]] {
          unreported = 0;
          progress(static_cast<double>(row) / rows);
        }
      }
      diagonal = row + sum_of_steps(row + surplus);
    }
    return {diagonal, row};
  }

 private:
  /// Where the target has that symbol; valid from word `begin` up to `end`.
  const Bits* matches_of(std::uint32_t code, std::size_t begin, std::size_t end) {
    const Bits* matches = &table_[digits_.table_row(code, 0) * steps_.size()];
    for (std::size_t digit = 1; digit < digits_.count; ++digit) {
      const Bits* more = &table_[digits_.table_row(code, digit) * steps_.size()];
      for (std::size_t word = begin; word < end; ++word) {
        common_[word] = matches[word] & more[word];
      }
      matches = common_.data();
    }
    return matches;
  }

  Count sum_of_steps(std::size_t count) const {
    Count sum = 0;
    for (std::size_t first = 0; first < count; first += word_bits) {
      const Bits wanted = ~Bits{0} >> (word_bits - std::min(word_bits, count - first));
      const Steps& steps = steps_[first / word_bits];
      sum += std::popcount(steps.up & wanted) - std::popcount(steps.down & wanted);
    }
    return sum;
  }

  Digits digits_{1};
  Count length_ = 0;
  std::vector<Bits> table_;
  std::vector<Bits> common_;
  std::vector<Steps> steps_;
};

/// A common prefix or suffix is never edited. `shorter` is no longer than `longer`.
void trim(Symbols& shorter, Symbols& longer) {
  const auto prefix = std::mismatch(shorter.begin(), shorter.end(), longer.begin());
  shorter = {prefix.first, shorter.end()};
  longer = {prefix.second, longer.end()};
  const auto suffix = std::mismatch(shorter.rbegin(), shorter.rend(), longer.rbegin());
  shorter = {shorter.begin(), suffix.first.base()};
  longer = {longer.begin(), suffix.second.base()};
}

}  // namespace

Count myers_distance(const Text& text, Rank a, Rank b, Count limit) {
  const Count gap = std::abs(text.length(a) - text.length(b));
  if (gap > limit) {
    return gap;
  }
  text.progress()();
  thread_local std::vector<std::uint32_t> buffers[2];
  Symbols query = text.codes(a, buffers[0]);
  Symbols target = text.codes(b, buffers[1]);
  if (query.size() > target.size()) {
    std::swap(query, target);
  }
  trim(query, target);
  if (query.empty()) {
    return gap;
  }
  limit = std::min(limit, static_cast<Count>(target.size()));

  thread_local Aligner aligner;
  aligner.set_target(Digits(text.planes().planes()), target);
  for (Count tried = first_try(limit, gap);;) {
    const auto [cost, rows] = aligner.align(query, tried, text.progress());
    if (cost <= tried || tried == limit) {
      return cost;
    }
    // The edits so far foretell the distance, unless they are a burst.
    const double foretold = gap + 1.25 * (cost - gap) * static_cast<double>(query.size()) / rows;
    tried = metrics::whole_limit(std::clamp(foretold, 2.0 * tried, 2.0 * widening * tried), limit);
  }
}

}  // namespace genielab::levenshtein
