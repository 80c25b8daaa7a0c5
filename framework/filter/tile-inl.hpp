// What the filter's routines share. Included once for each instruction set.
#if defined(GENIELAB_FILTER_TILE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef GENIELAB_FILTER_TILE_INL
#undef GENIELAB_FILTER_TILE_INL
#else
#define GENIELAB_FILTER_TILE_INL
#endif

#include <hwy/highway.h>

#include <cstddef>
#include <cstdint>
#include <genielab/plugin/parameters.hpp>
#include <genielab/plugin/space.hpp>

#include "filter/floats.hpp"

HWY_BEFORE_NAMESPACE();
namespace genielab::filter::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

inline constexpr hn::CappedTag<float, group_width> floats;
inline constexpr hn::CappedTag<double, group_width / 2> doubles;
inline constexpr hn::Rebind<float, decltype(doubles)> halves;
inline constexpr std::size_t lanes = hn::MaxLanes(floats);
using Vector = hn::Vec<decltype(floats)>;

/// Lane 0 is the lowest bit.
HWY_INLINE std::uint64_t bits_of(hn::Mask<decltype(floats)> mask) {
  std::uint64_t bits = 0;
  hn::StoreMaskBits(floats, mask, reinterpret_cast<std::uint8_t*>(&bits));
  return bits;
}

/// Adds a difference to running lengths, which are squared for the Euclidean norm.
template <Norm norm, class Lanes>
HWY_INLINE Lanes extend(Lanes lengths, Lanes difference) {
  if constexpr (norm == Norm::euclidean) {
    return hn::MulAdd(difference, difference, lengths);
  } else if constexpr (norm == Norm::manhattan) {
    return hn::Add(lengths, hn::Abs(difference));
  } else {
    return hn::Max(lengths, hn::Abs(difference));
  }
}

/// reach * factor + blur, or `cap` unless it is below that.
HWY_INLINE auto capped_length(const double* reaches, double factor, double blur, double cap) {
  const auto length =
      hn::MulAdd(hn::LoadU(doubles, reaches), hn::Set(doubles, factor), hn::Set(doubles, blur));
  return hn::IfThenElse(hn::Lt(length, hn::Set(doubles, cap)), length, hn::Set(doubles, cap));
}

/// The dot products of some rows with a few vectors of columns, which stay in registers.
/// Processors with 16 lanes have 32 of those, and most others 16.
struct Tile {
  static constexpr std::size_t height = lanes == 16 ? 8 : 4;
  static constexpr std::size_t vectors = lanes == 8 ? 3 : 2;
  static constexpr std::size_t width = vectors * lanes;

  /// Adds one term to each product: rows[r * row_step] times the lanes at columns[v] + offset.
  HWY_INLINE void add(const float* rows, std::size_t row_step, const float* const* columns,
                      std::size_t offset) {
    Vector y[vectors];
#pragma GCC unroll 4
    for (std::size_t v = 0; v < vectors; ++v) {
      y[v] = hn::Load(floats, columns[v] + offset);
    }
#pragma GCC unroll 8
    for (std::size_t r = 0; r < height; ++r) {
      const Vector x = hn::Set(floats, rows[r * row_step]);
#pragma GCC unroll 4
      for (std::size_t v = 0; v < vectors; ++v) {
        sums[r * vectors + v] = hn::MulAdd(x, y[v], sums[r * vectors + v]);
      }
    }
  }

  /// Row by row.
  Vector sums[height * vectors];
};

}  // namespace genielab::filter::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
