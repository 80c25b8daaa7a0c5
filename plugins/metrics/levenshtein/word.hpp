// Short sequences, such as words. An alignment keeps at most the symbols that two have in common,
// counted with their copies, and edits the rest of the longer. That rules out nearly all pairs.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace genielab::levenshtein {

/// It fills one vector register.
struct alignas(32) Word {
  static constexpr std::size_t longest = 23;
  static constexpr std::size_t most_codes = 256;

  std::uint8_t codes[longest];
  std::uint8_t length;  ///< 0 for a sequence that is no word
  /// A bit for each occurrence, such as the second "e". Rare occurrences share bits.
  std::uint64_t census;
};

/// Without a census yet. All codes are below Word::most_codes.
Word word_of(std::span<const std::uint32_t> codes);

/// Any choice of bits gives a true bound. The commonest occurrences get one of their own.
void take_census(std::span<Word> words);

}  // namespace genielab::levenshtein
