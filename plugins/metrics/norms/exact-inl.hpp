// plain_distance on vector registers, to the bit. Included once for each instruction set.
#if defined(GENIELAB_NORMS_EXACT_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef GENIELAB_NORMS_EXACT_INL
#undef GENIELAB_NORMS_EXACT_INL
#else
#define GENIELAB_NORMS_EXACT_INL
#endif

#include <hwy/highway.h>

#include "metrics/norms/coordinates.hpp"

HWY_BEFORE_NAMESPACE();
namespace genielab::norms::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

/// Adds a difference to running sums, without a fused multiply-add.
template <Norm norm, class Vector>
HWY_INLINE Vector accumulate(Vector sums, Vector difference) {
  if constexpr (norm == Norm::euclidean) {
    return hn::Add(sums, hn::Mul(difference, difference));
  } else if constexpr (norm == Norm::manhattan) {
    return hn::Add(sums, hn::Abs(difference));
  } else {
    return hn::Max(sums, hn::Abs(difference));
  }
}

template <Norm norm>
HWY_INLINE double striped_total(const double* a, const double* b, std::size_t count) {
  constexpr hn::CappedTag<double, stripes> doubles;
  constexpr std::size_t lanes = hn::MaxLanes(doubles);
  hn::Vec<decltype(doubles)> sums[stripes / lanes];
  for (auto& sum : sums) {
    sum = hn::Zero(doubles);
  }
  for (std::size_t k = 0; k < count; k += stripes) {
#pragma GCC unroll 8
    for (std::size_t part = 0; part < stripes / lanes; ++part) {
      const std::size_t at = k + part * lanes;
      sums[part] = accumulate<norm>(
          sums[part], hn::Sub(hn::LoadU(doubles, a + at), hn::LoadU(doubles, b + at)));
    }
  }
  HWY_ALIGN double totals[stripes];
#pragma GCC unroll 8
  for (std::size_t part = 0; part < stripes / lanes; ++part) {
    hn::Store(sums[part], doubles, totals + part * lanes);
  }
  return combine_stripes<norm>(totals);
}

/// The distance before `finish` and the scale.
template <Norm norm>
HWY_INLINE double total_of(const double* a, const double* b, std::size_t dimension) {
  std::size_t k = dimension >= striped_from ? dimension / stripes * stripes : 0;
  double total = k > 0 ? striped_total<norm>(a, b, k) : 0;
  for (; k < dimension; ++k) {
    total = combine<norm>(total, term<norm>(a[k] - b[k]));
  }
  return total;
}

template <Norm norm>
HWY_INLINE double exact_distance(const Coordinates& coordinates, Rank a, Rank b) {
  return coordinates.scale() *
         finish<norm>(total_of<norm>(coordinates[a], coordinates[b], coordinates.dimension()));
}

/// Short vectors go one to a lane. Returns how many of `to` it did.
template <Norm norm>
std::size_t short_distances(const Coordinates& coordinates, Rank from, std::span<const Rank> to,
                            double* results) {
  constexpr hn::CappedTag<double, stripes> doubles;
  constexpr hn::RebindToSigned<decltype(doubles)> integers;
  constexpr std::size_t lanes = hn::MaxLanes(doubles);
  const std::size_t dimension = coordinates.dimension();
  const double* origin = coordinates[from];
  constexpr std::size_t batch = 64;
  HWY_ALIGN std::int64_t starts[batch];
  std::size_t done = 0;
  while (done + lanes <= to.size()) {
    const std::size_t count = std::min(batch, (to.size() - done) / lanes * lanes);
    for (std::size_t i = 0; i < count; ++i) {
      starts[i] = to[done + i] * dimension;
    }
    for (std::size_t i = 0; i < count; i += lanes) {
      const auto indices = hn::Load(integers, starts + i);
      auto totals = hn::Zero(doubles);
      for (std::size_t k = 0; k < dimension; ++k) {
        const auto values = hn::GatherIndex(doubles, coordinates[0] + k, indices);
        totals = accumulate<norm>(totals, hn::Sub(hn::Set(doubles, origin[k]), values));
      }
      totals = norm == Norm::euclidean ? hn::Sqrt(totals) : totals;
      hn::StoreU(hn::Mul(totals, hn::Set(doubles, coordinates.scale())), doubles,
                 results + done + i);
    }
    done += count;
  }
  return done;
}

HWY_INLINE void prefetch_vector(const Coordinates& coordinates, Rank rank) {
  const std::size_t values = std::min<std::size_t>(coordinates.dimension(), 128);
  for (std::size_t k = 0; k < values; k += 8) {
    __builtin_prefetch(coordinates[rank] + k);
  }
}

template <Norm norm>
void exact_distances(const Coordinates& coordinates, Rank from, std::span<const Rank> to,
                     double* results) {
  constexpr std::size_t lookahead = 4;
  const bool is_short = coordinates.dimension() < striped_from;
  std::size_t i = is_short ? short_distances<norm>(coordinates, from, to, results) : 0;
  for (; i < to.size(); ++i) {
    if (i + lookahead < to.size()) {
      prefetch_vector(coordinates, to[i + lookahead]);
    }
    results[i] = exact_distance<norm>(coordinates, from, to[i]);
  }
}

/// Fills in the distances of pairs that are given by position in two blocks.
template <Norm norm>
void measure_pairs(const Coordinates& coordinates, const Block& rows, const Block& columns,
                   std::span<Edge> pairs) {
  constexpr std::size_t lookahead = 4;
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    if (i + lookahead < pairs.size()) {
      prefetch_vector(coordinates, rows.ranks[pairs[i + lookahead].from]);
      prefetch_vector(coordinates, columns.ranks[pairs[i + lookahead].to]);
    }
    pairs[i].distance =
        exact_distance<norm>(coordinates, rows.ranks[pairs[i].from], columns.ranks[pairs[i].to]);
  }
}

}  // namespace genielab::norms::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
