// Vectors where they lie, in the type that they are stored in.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <genielab/plugin/objects.hpp>
#include <genielab/plugin/services.hpp>

#include "metrics/norms/definition.hpp"

namespace genielab::norms {

template <class Value>
struct Rows {
  const Value* operator[](Rank rank) const {
    return values + (places != nullptr ? places[rank] : rank) * dimension;
  }

  void widen(Rank rank, double* results) const { std::copy_n((*this)[rank], dimension, results); }

  /// The processor's own prefetcher finds the rest of a long vector. Unless this is inlined, gcc
  /// takes the call for one without effect.
  [[gnu::always_inline]] void prefetch(Rank rank) const {
    constexpr std::size_t line = 64 / sizeof(Value);
    const Value* vector = (*this)[rank];
    for (std::size_t k = 0; k < std::min(dimension, 16 * line); k += line) {
      __builtin_prefetch(vector + k);
    }
  }

  const Value* values = nullptr;
  /// Null if the vectors are stored by rank.
  const std::uint32_t* places = nullptr;
  std::size_t dimension = 0;
};

/// A copy of this many values as doubles takes too little memory to matter.
inline constexpr std::size_t cheap_to_copy = 1 << 22;

/// Whether floats or bytes are read as they are. Short vectors are quicker as doubles.
inline bool stays_narrow(Objects objects) {
  return objects.narrow() && (objects.dimension() >= striped_from ||
                              objects.count() * objects.dimension() > cheap_to_copy);
}

/// Calls `visit` with the objects as Rows of doubles, floats or bytes.
template <class Visit>
decltype(auto) visit_rows(Objects objects, Visit visit) {
  const genielab_objects& raw = objects.raw();
  if (!objects.narrow()) {
    return visit(Rows<double>{raw.values, raw.rows, raw.dimension});
  }
  if (raw.floats != nullptr) {
    return visit(Rows<float>{raw.floats, raw.rows, raw.dimension});
  }
  return visit(Rows<std::uint8_t>{raw.bytes, raw.rows, raw.dimension});
}

/// Calls task(begin, end, worker) for ranges of ranks that are short enough to be cancelled
/// between.
template <class Task>
void for_each_range(Objects objects, Services services, Task task) {
  const std::size_t grain = 1 + (1 << 17) / (1 + objects.dimension());
  services.parallel_ranges(objects.count(), grain, [&](Rank begin, Rank end, std::uint32_t worker) {
    services.progress(0);
    task(begin, end, worker);
  });
}

}  // namespace genielab::norms
