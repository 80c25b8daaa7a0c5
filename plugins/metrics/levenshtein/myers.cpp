#include "metrics/levenshtein/myers.hpp"

#include <bit>
#include <utility>
#include <vector>

namespace genielab::levenshtein {
namespace {

using metrics::word_bits;
using Word = std::uint64_t;
using Symbols = std::span<const std::uint32_t>;

/// 64 neighbouring differences between cells: the bits of those that are 1, and of those that
/// are -1.
struct Steps {
  Word up = ~Word{0};
  Word down = 0;
};

/// Moves `steps` one row on. `edge` is the step between the two rows at the left end of the word,
/// in bit 0, and becomes that at its right end.
inline void advance(Steps& steps, Word matches, Steps& edge) {
  const Word seeds = matches | edge.down;
  const Word level = (((seeds & steps.up) + steps.up) ^ steps.up) | seeds | steps.down;
  const Word rises = steps.down | ~(level | steps.up);
  const Word falls = steps.up & level;
  const Word rises_before = rises << 1 | edge.up;
  const Word falls_before = falls << 1 | edge.down;
  steps = {falls_before | ~(level | rises_before), rises_before & level};
  edge = {rises >> (word_bits - 1), falls >> (word_bits - 1)};
}

/// Its buffers last from one pair to the next.
class Aligner {
 public:
  void set_target(const Text& text, Symbols target) {
    const Digits digits = text.digits;
    const std::size_t words = metrics::divide_up(target.size(), word_bits);
    length_ = static_cast<Count>(target.size());
    steps_.resize(words);
    common_.resize(words);
    table_.assign(digits.table_rows() * words, 0);
    for (std::size_t digit = 0; digit < digits.count; ++digit) {
      for (std::size_t j = 0; j < target.size(); ++j) {
        const std::size_t row = digits.table_row(text.alphabet.code(target[j]), digit);
        table_[row * words + j / word_bits] |= Word{1} << (j % word_bits);
      }
    }
  }

  /// The query is not empty, and is shorter than the target by 0 to `limit` symbols.
  Count align(const Text& text, Symbols query, Count limit) {
    const auto rows = static_cast<Count>(query.size());
    const Count surplus = length_ - rows;
    const Band band = Band::within(limit, surplus);
    std::fill(steps_.begin(), steps_.end(), Steps{});
    Count diagonal = surplus;
    for (Count row = 0; row < rows && diagonal <= limit;) {
      for (const Count stop = next_look(row, limit - diagonal, rows); row < stop; ++row) {
        const std::size_t begin = static_cast<std::size_t>(band.begin(row)) / word_bits;
        const std::size_t end = metrics::divide_up(band.end(row, length_), word_bits);
        const Word* matches = matches_of(text, query[row], begin, end);
        Steps edge{1, 0};
        for (std::size_t word = begin; word < end; ++word) {
          advance(steps_[word], matches[word], edge);
        }
      }
      diagonal = row + sum_of_steps(row + surplus);
    }
    return diagonal;
  }

 private:
  /// Where the target has that symbol; valid from word `begin` up to `end`.
  const Word* matches_of(const Text& text, std::uint32_t symbol, std::size_t begin,
                         std::size_t end) {
    const std::size_t code = text.alphabet.code(symbol);
    const Word* matches = &table_[text.digits.table_row(code, 0) * steps_.size()];
    for (std::size_t digit = 1; digit < text.digits.count; ++digit) {
      const Word* more = &table_[text.digits.table_row(code, digit) * steps_.size()];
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
      const Word wanted = ~Word{0} >> (word_bits - std::min(word_bits, count - first));
      const Steps& steps = steps_[first / word_bits];
      sum += std::popcount(steps.up & wanted) - std::popcount(steps.down & wanted);
    }
    return sum;
  }

  Count length_ = 0;
  std::vector<Word> table_;
  std::vector<Word> common_;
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
  Symbols query = text[a];
  Symbols target = text[b];
  if (query.size() > target.size()) {
    std::swap(query, target);
  }
  const auto gap = static_cast<Count>(target.size() - query.size());
  if (gap > limit) {
    return gap;
  }
  trim(query, target);
  if (query.empty()) {
    return gap;
  }
  limit = std::min(limit, static_cast<Count>(target.size()));

  thread_local Aligner aligner;
  aligner.set_target(text, target);
  for (Count tried = first_try(limit, gap);; tried = next_try(tried, limit)) {
    const Count distance = aligner.align(text, query, tried);
    if (distance <= tried || tried == limit) {
      return distance;
    }
  }
}

}  // namespace genielab::levenshtein
