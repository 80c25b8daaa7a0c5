#include "metrics/levenshtein/word.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <span>
#include <utility>
#include <vector>

namespace genielab::levenshtein {
namespace {

/// Calls visit with the number of each occurrence.
template <class Visit>
void for_each_occurrence(const Word& word, Visit visit) {
  std::array<std::uint8_t, Word::most_codes> seen{};
  for (const std::uint8_t code : std::span(word.codes, word.length)) {
    visit(seen[code]++ * Word::most_codes + code);
  }
}

}  // namespace

Word word_of(std::span<const std::uint32_t> codes) {
  Word word{};
  if (codes.size() <= Word::longest) {
    word.length = static_cast<std::uint8_t>(codes.size());
    std::ranges::copy(codes, word.codes);
  }
  return word;
}

void take_census(std::span<Word> words) {
  std::vector<std::size_t> holders(Word::longest * Word::most_codes);
  for (const Word& word : words) {
    for_each_occurrence(word, [&](std::size_t occurrence) { ++holders[occurrence]; });
  }
  std::vector<std::pair<std::size_t, std::size_t>> commonest;
  for (std::size_t occurrence = 0; occurrence < holders.size(); ++occurrence) {
    if (holders[occurrence] > 0) {
      commonest.emplace_back(holders[occurrence], occurrence);
    }
  }
  std::ranges::sort(commonest, std::greater());
  std::array<std::size_t, 64> loads{};
  std::vector<std::uint64_t> bits(holders.size());
  for (const auto& [count, occurrence] : commonest) {
    auto* const lightest = std::ranges::min_element(loads);
    *lightest += count;
    bits[occurrence] = std::uint64_t{1} << (lightest - loads.data());
  }
  for (Word& word : words) {
    for_each_occurrence(word, [&](std::size_t occurrence) { word.census |= bits[occurrence]; });
  }
}

}  // namespace genielab::levenshtein
