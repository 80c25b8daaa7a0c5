// Seeded sequences for the tests of the string metrics.
#pragma once

#include <cstdint>
#include <genielab/plugin/objects.hpp>
#include <genielab/plugin/random.hpp>
#include <string_view>
#include <vector>

#include "host/space.hpp"
#include "support/kernel_check.hpp"
#include "support/plugins.hpp"

namespace genielab::test {

using Symbols = std::vector<std::uint32_t>;

/// `size` symbols, `spacing` apart.
struct Letters {
  std::uint64_t size;
  std::uint32_t spacing = 1;

  std::uint32_t draw(Random& random) const { return random.below(size) * spacing; }
};

inline Symbols random_symbols(std::size_t length, Letters letters, Random& random) {
  Symbols symbols(length);
  for (std::uint32_t& symbol : symbols) {
    symbol = letters.draw(random);
  }
  return symbols;
}

enum class Edits { any, substitutions };

/// Copies of one random sequence, each with from none to `most_edits` edits.
inline std::vector<Symbols> family(std::size_t count, std::size_t length, Letters letters,
                                   std::size_t most_edits, Edits kinds = Edits::any) {
  Random random(count + length);
  std::vector<Symbols> sequences(count, random_symbols(length, letters, random));
  for (Symbols& symbols : sequences) {
    for (auto edits = random.below(most_edits + 1); edits > 0 && !symbols.empty(); --edits) {
      const auto place = symbols.begin() + random.below(symbols.size());
      const auto kind = kinds == Edits::any ? random.below(3) : 0;
      if (kind == 0) {
        *place = letters.draw(random);
      } else if (kind == 1) {
        symbols.insert(place, letters.draw(random));
      } else {
        symbols.erase(place);
      }
    }
  }
  return sequences;
}

inline void check_on_sequences(std::string_view name, double (*definition)(Sequence, Sequence),
                               const std::vector<Symbols>& sequences) {
  check_kernels(name, objects::make_sequences(sequences), [&](std::size_t a, std::size_t b) {
    return definition({sequences[a]}, {sequences[b]});
  });
}

inline double distance_between(std::string_view name, std::u32string_view a,
                               std::u32string_view b) {
  const std::vector<Symbols> pair{{a.begin(), a.end()}, {b.begin(), b.end()}};
  const objects::Objects objects = objects::make_sequences(pair);
  return host::Space(metric(name), objects, job()).distance(0, 1);
}

}  // namespace genielab::test
