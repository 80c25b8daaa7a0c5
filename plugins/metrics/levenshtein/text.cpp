#include "metrics/levenshtein/text.hpp"

#include <algorithm>
#include <span>
#include <vector>

#include "metrics/levenshtein/strands.hpp"

namespace genielab::levenshtein {
namespace {

/// Adds the complements that the alphabet lacks.
std::vector<std::uint32_t> complete(metrics::Alphabet& alphabet) {
  const Molecule molecule = molecule_of(alphabet);
  std::vector<std::uint32_t> complements(alphabet.size());
  for (std::size_t code = 0; code < complements.size(); ++code) {
    const std::uint32_t other = complement(alphabet.symbols()[code], molecule);
    alphabet.add(other);
    complements[code] = alphabet.code(other);
  }
  return complements;
}

}  // namespace

Text::Text(Objects objects, bool both_strands, PairProgress progress)
    : objects_(objects),
      progress_(progress),
      alphabet_(objects, progress),
      complements_(both_strands ? complete(alphabet_) : std::vector<std::uint32_t>()),
      planes_(alphabet_.size()) {
  std::vector<std::uint32_t> buffer;
  const bool keeps_words = suits_words();
  for (Rank rank = 0; rank < (both_strands ? 2 : 1) * objects.count(); ++rank) {
    progress();
    const std::span own = codes(rank, buffer);
    planes_.append(own.size(), [own](std::size_t i) { return own[i]; });
    if (keeps_words) {
      words_.push_back(word_of(own));
    }
  }
  if (keeps_words) {
    take_census(words_);
  }
}

bool Text::suits_words() const {
  std::size_t short_ones = 0;
  for (Rank rank = 0; rank < objects_.count(); ++rank) {
    short_ones += symbols(rank).size() <= Word::longest ? 1 : 0;
  }
  return alphabet_.size() <= Word::most_codes && 4 * short_ones >= objects_.count();
}

std::span<const std::uint32_t> Text::codes(Rank rank, std::vector<std::uint32_t>& buffer) const {
  if (rank < words_.size() && words_[rank].length > 0) {
    buffer.resize(std::max(buffer.size(), Word::longest));
    const Word word = words_[rank];
    std::copy_n(word.codes, Word::longest, buffer.data());
    return {buffer.data(), word.length};
  }
  const Sequence own = symbols(rank);
  if (buffer.size() < own.size()) {
    buffer.resize(own.size());
  }
  const std::span written(buffer.data(), own.size());
  alphabet_.encode(own, written.data());
  if (rank >= objects_.count()) {
    std::reverse(written.begin(), written.end());
    for (std::uint32_t& code : written) {
      code = complements_[code];
    }
  }
  return written;
}

}  // namespace genielab::levenshtein
