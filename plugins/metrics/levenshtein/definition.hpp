// Levenshtein's distance: the fewest insertions, deletions and substitutions of one symbol that
// turn one sequence into the other.
#pragma once

#include <algorithm>
#include <genielab/plugin/objects.hpp>
#include <numeric>
#include <vector>

namespace genielab::levenshtein {

/// Wagner and Fischer's (1974) table of the distances between all prefixes, a row at a time.
inline double definition(Sequence a, Sequence b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const std::uint32_t symbol : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t substitution = diagonal + (symbol == b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({substitution, row[j] + 1, row[j - 1] + 1});
    }
  }
  return static_cast<double>(row.back());
}

}  // namespace genielab::levenshtein
