// The sums of definition.hpp on vector registers, to the bit. Included once for each instruction
// set.
#if defined(GENIELAB_NORMS_EXACT_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef GENIELAB_NORMS_EXACT_INL
#undef GENIELAB_NORMS_EXACT_INL
#else
#define GENIELAB_NORMS_EXACT_INL
#endif

#include <hwy/highway.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <genielab/plugin/filter.hpp>
#include <span>

#include "metrics/norms/definition.hpp"
#include "metrics/norms/rows.hpp"

HWY_BEFORE_NAMESPACE();
namespace genielab::norms::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

inline constexpr hn::CappedTag<double, stripes> doubles;
inline constexpr std::size_t lanes = hn::MaxLanes(doubles);
using Doubles = hn::Vec<decltype(doubles)>;

HWY_INLINE Doubles load_wide(const double* values) { return hn::LoadU(doubles, values); }

HWY_INLINE Doubles load_wide(const float* values) {
  return hn::PromoteTo(doubles, hn::LoadU(hn::Rebind<float, decltype(doubles)>(), values));
}

HWY_INLINE Doubles load_wide(const std::uint8_t* values) {
  constexpr hn::Rebind<std::uint8_t, decltype(doubles)> bytes;
  constexpr hn::Rebind<std::int32_t, decltype(doubles)> integers;
  return hn::PromoteTo(doubles, hn::PromoteTo(integers, hn::LoadU(bytes, values)));
}

/// Adds a difference to running sums, without a fused multiply-add.
template <Norm norm>
HWY_INLINE Doubles accumulate(Doubles sums, Doubles difference) {
  if constexpr (norm == Norm::euclidean) {
    return hn::Add(sums, hn::Mul(difference, difference));
  } else if constexpr (norm == Norm::manhattan) {
    return hn::Add(sums, hn::Abs(difference));
  } else {
    return hn::Max(sums, hn::Abs(difference));
  }
}

/// Reads the values of a vector as doubles: a register of them, or one.
template <class Value>
struct Reader {
  HWY_INLINE Doubles load(std::size_t k) const { return load_wide(values + k); }
  HWY_INLINE double operator[](std::size_t k) const { return values[k]; }

  const Value* values;
};

template <class AnyReader>
HWY_INLINE void write_all(const AnyReader& vector, std::span<double> results) {
  std::size_t k = 0;
  for (; k + lanes <= results.size(); k += lanes) {
    hn::StoreU(vector.load(k), doubles, &results[k]);
  }
  for (; k < results.size(); ++k) {
    results[k] = vector[k];
  }
}

/// The running sums after `count` differences, a multiple of `stripes`.
template <Norm norm, class AnyReader>
HWY_INLINE void sum_stripes(const AnyReader& a, const AnyReader& b, std::size_t count,
                            double* totals) {
  Doubles sums[stripes / lanes];
#pragma GCC unroll 8
  for (auto& sum : sums) {
    sum = hn::Zero(doubles);
  }
  for (std::size_t k = 0; k < count; k += stripes) {
#pragma GCC unroll 8
    for (std::size_t part = 0; part < stripes / lanes; ++part) {
      const std::size_t at = k + part * lanes;
      sums[part] = accumulate<norm>(sums[part], hn::Sub(a.load(at), b.load(at)));
    }
  }
#pragma GCC unroll 8
  for (std::size_t part = 0; part < stripes / lanes; ++part) {
    hn::StoreU(sums[part], doubles, totals + part * lanes);
  }
}

/// The distance before `finish` and the scale.
template <Norm norm, class Value>
HWY_INLINE double total_of(const Value* a, const Value* b, std::size_t dimension) {
  std::size_t k = dimension >= striped_from ? dimension / stripes * stripes : 0;
  double total = 0;
  if (k > 0) {
    double sums[stripes];
    sum_stripes<norm>(Reader<Value>{a}, Reader<Value>{b}, k, sums);
    total = combine_stripes<norm>(sums);
  }
  for (; k < dimension; ++k) {
    total = combine<norm>(total, term<norm>(static_cast<double>(a[k]) - b[k]));
  }
  return total;
}

/// Sums of whole numbers are exact in any order, so bytes need no doubles.
template <Norm norm>
HWY_INLINE double total_of(const std::uint8_t* a, const std::uint8_t* b, std::size_t dimension) {
  std::int64_t total = 0;
  std::size_t k = 0;
#if HWY_TARGET != HWY_SCALAR
  constexpr hn::ScalableTag<std::int32_t> integers;
  constexpr hn::Repartition<std::int16_t, decltype(integers)> shorts;
  constexpr hn::Rebind<std::uint8_t, decltype(shorts)> bytes;
  constexpr std::size_t step = hn::MaxLanes(shorts);
  constexpr std::size_t run = 1 << 15;  // That many squares fit in 31 bits.
  while (k + step <= dimension) {
    auto sums = hn::Zero(integers);
    auto other_sums = hn::Zero(integers);
    auto largest = hn::Zero(shorts);
    for (const std::size_t end = std::min(dimension, k + run); k + step <= end; k += step) {
      const auto size = hn::Abs(hn::Sub(hn::PromoteTo(shorts, hn::LoadU(bytes, a + k)),
                                        hn::PromoteTo(shorts, hn::LoadU(bytes, b + k))));
      const auto weight = norm == Norm::euclidean ? size : hn::Set(shorts, 1);
      sums = hn::ReorderWidenMulAccumulate(integers, size, weight, sums, other_sums);
      largest = hn::Max(largest, size);
    }
    total = combine<norm, std::int64_t>(
        total, norm == Norm::maximum
                   ? hn::GetLane(hn::MaxOfLanes(shorts, largest))
                   : hn::GetLane(hn::SumOfLanes(integers, hn::Add(sums, other_sums))));
  }
#endif
  for (; k < dimension; ++k) {
    total = combine<norm>(total, term<norm>(std::int64_t{a[k]} - b[k]));
  }
  return static_cast<double>(total);
}

/// The batch calls of a kernel that has `between(a, b)` and an inline `prefetch(rank)`.
template <class Derived>
class PrefetchingKernel : public FilteredKernel {
 public:
  double distance(Rank a, Rank b) const override { return self().between(a, b); }

  void distances(Rank from, std::span<const Rank> to, const double* /*bounds*/,
                 double* results) const override {
    for (std::size_t i = 0; i < to.size(); ++i) {
      if (i + lookahead < to.size()) {
        self().prefetch(to[i + lookahead]);
      }
      results[i] = self().between(from, to[i]);
    }
  }

  void measure(std::span<Edge> pairs) const override {
    for (std::size_t i = 0; i < pairs.size() + lookahead; ++i) {
      if (i < pairs.size()) {
        self().prefetch(pairs[i].from);
        self().prefetch(pairs[i].to);
      }
      if (i >= lookahead) {
        Edge& pair = pairs[i - lookahead];
        pair.distance = self().between(pair.from, pair.to);
      }
    }
  }

 private:
  static constexpr std::size_t lookahead = 4;

  const Derived& self() const { return static_cast<const Derived&>(*this); }
};

}  // namespace genielab::norms::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
