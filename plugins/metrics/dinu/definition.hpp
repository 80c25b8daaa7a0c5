// Dinu's (2003) rank distance. Positions count from 1 at the left. The m-th occurrence of a symbol
// in one sequence is paired with its m-th occurrence in the other. A pair adds the difference of
// its positions; an occurrence without a partner adds its own position.
#pragma once

#include <genielab/plugin/objects.hpp>
#include <map>
#include <utility>

namespace genielab::dinu {

inline double definition(Sequence a, Sequence b) {
  using Occurrence = std::pair<std::uint32_t, std::size_t>;  // a symbol, and which one of its kind
  std::map<Occurrence, std::int64_t> shifts;
  for (const auto& [sequence, sign] : {std::pair(a, 1), std::pair(b, -1)}) {
    std::map<std::uint32_t, std::size_t> seen;
    std::int64_t position = 0;
    for (const std::uint32_t symbol : sequence) {
      shifts[{symbol, seen[symbol]++}] += sign * ++position;
    }
  }
  std::uint64_t total = 0;
  for (const auto& [occurrence, shift] : shifts) {
    total += shift < 0 ? -shift : shift;
  }
  return static_cast<double>(total);
}

}  // namespace genielab::dinu
