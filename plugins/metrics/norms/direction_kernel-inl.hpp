// The kernel of the cosine and correlation metrics. Included once for each instruction set.
#if defined(GENIELAB_NORMS_DIRECTION_KERNEL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef GENIELAB_NORMS_DIRECTION_KERNEL_INL
#undef GENIELAB_NORMS_DIRECTION_KERNEL_INL
#else
#define GENIELAB_NORMS_DIRECTION_KERNEL_INL
#endif

#include <hwy/highway.h>

#include <cmath>
#include <concepts>
#include <cstddef>
#include <memory>
#include <span>
#include <utility>
#include "metrics/norms/coordinates.hpp"
#include "metrics/norms/directions.hpp"
#include "metrics/norms/exact-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace genielab::norms::HWY_NAMESPACE {

/// Division by one number. With a fused multiply-add, the product with its reciprocal and one
/// correction give the bits of the quotient, if nothing underflows (Markstein 1990).
class Divisor {
 public:
  HWY_INLINE explicit Divisor(double value) : value_(value), reciprocal_(1 / value) {}

  HWY_INLINE Doubles divide(Doubles dividend) const {
    const Doubles value = hn::Set(doubles, value_);
    if constexpr (HWY_NATIVE_FMA != 0) {
      const Doubles reciprocal = hn::Set(doubles, reciprocal_);
      const Doubles guess = hn::Mul(dividend, reciprocal);
      return hn::MulAdd(hn::NegMulAdd(guess, value, dividend), reciprocal, guess);
    }
    return hn::Div(dividend, value);
  }

 private:
  double value_;
  double reciprocal_;
};

/// Reads floats or bytes as their unit vector. No ratio of two floats underflows a double.
template <class Value>
class UnitReader {
 public:
  HWY_INLINE UnitReader(const Value* values, const Normaliser& normaliser)
      : values_(values),
        normaliser_(normaliser),
        size_(normaliser.size),
        length_(normaliser.length) {}

  HWY_INLINE Doubles load(std::size_t k) const {
    const Doubles scaled = size_.divide(load_wide(values_ + k));
    return length_.divide(hn::Sub(scaled, hn::Set(doubles, normaliser_.mean)));
  }
  HWY_INLINE double operator[](std::size_t k) const { return normaliser_(values_[k]); }

 private:
  const Value* values_;
  Normaliser normaliser_;
  Divisor size_;
  Divisor length_;
};

/// Rows of doubles are the stored unit vectors.
template <class Value>
class DirectionKernel final : public PrefetchingKernel<DirectionKernel<Value>> {
 public:
  DirectionKernel(Directions directions, Rows<Value> rows)
      : directions_(std::move(directions)), rows_(rows) {}

  /// The blur covers differences whose squares vanish.
  Geometry geometry() const override {
    return {.dimension = rows_.dimension,
            .tight = true,
            .tolerance = rounding_of_norm(rows_.dimension),
            .blur = 0x1p-500};
  }

  void locate(Rank object, std::span<double> coordinates) const override {
    write_all(unit_vector(object), coordinates);
  }

  void reach(std::span<double> bounds) const override {
    for (double& bound : bounds) {
      bound = std::sqrt(2 * bound);
    }
  }

  HWY_NOINLINE double between(Rank a, Rank b) const {
    const auto x = unit_vector(a);
    const auto y = unit_vector(b);
    double sums[stripes];
    std::size_t k = rows_.dimension / stripes * stripes;
    sum_stripes<Norm::euclidean>(x, y, k, sums);
    for (; k < rows_.dimension; ++k) {
      sums[k % stripes] += term<Norm::euclidean>(x[k] - y[k]);
    }
    return half_of_stripes(sums);
  }

  HWY_INLINE void prefetch(Rank rank) const {
    rows_.prefetch(rank);
    if constexpr (!std::same_as<Value, double>) {
      __builtin_prefetch(&directions_.normalisers[rank]);
    }
  }

 private:
  HWY_INLINE auto unit_vector(Rank rank) const {
    if constexpr (std::same_as<Value, double>) {
      return Reader<double>{rows_[rank]};
    } else {
      return UnitReader<Value>(rows_[rank], directions_.normalisers[rank]);
    }
  }

  Directions directions_;
  Rows<Value> rows_;
};

inline std::unique_ptr<FilteredKernel> make_direction_kernel(Centring centring, Objects objects,
                                                             Services services) {
  Directions directions(centring, objects, services);
  const auto make = [&]<class Value>(Rows<Value> rows) -> std::unique_ptr<FilteredKernel> {
    return std::make_unique<DirectionKernel<Value>>(std::move(directions), rows);
  };
  return directions.units != nullptr
             ? make(Rows<double>{directions.units.get(), nullptr, objects.dimension()})
             : visit_rows(objects, make);
}

}  // namespace genielab::norms::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
