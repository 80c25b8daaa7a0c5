// What a limit on the distance saves (Ukkonen 1985).
//
// The kernels fill the table D of the definition from the top: a row for each symbol of a query, a
// column for each symbol of a target. They keep only the last row, as its steps
// D[i][j + 1] - D[i][j], which are -1, 0 or 1. A cell outside the band is taken to be one more
// than its neighbour above or to the left, so D[i][j] is D[0][0] plus i plus the first j steps, is
// always the cost of some alignment, and is exact wherever an alignment within the limit passes.
#pragma once

#include <algorithm>
#include <cstdint>

namespace genielab::levenshtein {

/// A length, a position or a distance.
using Count = std::int32_t;

/// The diagonals j - i that an alignment within the limit can touch.
struct Band {
  Count lowest;
  Count highest;

  /// `surplus` is the target's length less the query's; it is at most `limit` in size.
  static Band within(Count limit, Count surplus) {
    return {-((limit - surplus) / 2), (limit + surplus) / 2};
  }

  Count breadth() const { return highest - lowest + 1; }

  /// The symbols of the target that symbol `row` of the query meets, both counted from 0.
  Count begin(Count row) const { return std::max(row + lowest, 0); }
  Count end(Count row, Count length) const { return row + std::min(highest + 1, length - row); }
};

/// D never falls along a diagonal, so a pair is lost once the diagonal that ends in the corner is
/// above the limit. It rises by at most 1 a row, so with `slack` to spare after `done` rows there
/// is no need to look before the row returned. A look costs O(done), hence the least spacing.
inline Count next_look(Count done, Count slack, Count rows) {
  return std::min(rows, done + std::max(slack + 1, done / 8 + 4));
}

/// A generous limit is first tried at a fraction of its size: that makes long, similar sequences
/// cheap and costs the others a seventh more at worst. Each try is `widening` times the last.
inline constexpr Count widening = 8;

/// `gap` is the difference of the lengths, below which no try can succeed.
inline Count first_try(Count limit, Count gap) {
  constexpr Count narrowest = 64;
  while (limit / widening >= std::max(gap, narrowest)) {
    limit /= widening;
  }
  return limit;
}

inline Count next_try(Count tried, Count limit) {
  return tried > limit / widening / widening ? limit : tried * widening;
}

}  // namespace genielab::levenshtein
