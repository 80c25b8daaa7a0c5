// The sequences, in the forms that the kernels read.
#pragma once

#include <cstddef>
#include <cstdint>
#include <genielab/plugin/objects.hpp>
#include <genielab/plugin/services.hpp>
#include <span>
#include <vector>

#include "metrics/alphabet.hpp"
#include "metrics/bit_planes.hpp"
#include "metrics/levenshtein/band.hpp"
#include "metrics/levenshtein/word.hpp"

namespace genielab::levenshtein {

class Text {
 public:
  /// With `both_strands`, the reverse complement of each sequence follows at its rank plus the
  /// number of objects.
  Text(Objects objects, bool both_strands, PairProgress progress);

  Count length(Rank rank) const { return static_cast<Count>(symbols(rank).size()); }
  std::size_t code_count() const { return alphabet_.size(); }
  const metrics::BitPlanes& planes() const { return planes_; }
  PairProgress progress() const { return progress_; }

  /// Null if the sequence is empty or too long, or the text has few short ones or too many symbols.
  const Word* word(Rank rank) const {
    return words_.empty() || words_[rank].length == 0 ? nullptr : &words_[rank];
  }
  void prefetch_word(Rank rank) const { __builtin_prefetch(&words_[rank]); }
  bool has_words() const { return !words_.empty(); }

  /// Of the sequence's symbols. They lie in `buffer`, which only grows.
  std::span<const std::uint32_t> codes(Rank rank, std::vector<std::uint32_t>& buffer) const;

 private:
  bool suits_words() const;

  Sequence symbols(Rank rank) const {
    return objects_.get<Sequence>(rank < objects_.count() ? rank : rank - objects_.count());
  }

  Objects objects_;
  PairProgress progress_;
  metrics::Alphabet alphabet_;
  std::vector<std::uint32_t> complements_;  ///< from code to code
  metrics::BitPlanes planes_;
  std::vector<Word> words_;
};

}  // namespace genielab::levenshtein
