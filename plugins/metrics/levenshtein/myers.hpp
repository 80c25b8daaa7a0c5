// One pair at a time, by Myers' (1999) recurrence: 64 cells of a row in each word.
#pragma once

#include "metrics/levenshtein/text.hpp"

namespace genielab::levenshtein {

/// The distance d if it is within `limit`, and otherwise some value above the limit.
/// Takes O(length * (1 + min(d, limit) / 64)) time.
Count myers_distance(const Text& text, Rank a, Rank b, Count limit);

}  // namespace genielab::levenshtein
