// The kernel of the Euclidean, Manhattan and maximum metrics. Included once for each instruction
// set.
#if defined(GENIELAB_NORMS_NORM_KERNEL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef GENIELAB_NORMS_NORM_KERNEL_INL
#undef GENIELAB_NORMS_NORM_KERNEL_INL
#else
#define GENIELAB_NORMS_NORM_KERNEL_INL
#endif

#include <hwy/highway.h>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <utility>
#include "metrics/norms/coordinates.hpp"
#include "metrics/norms/exact-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace genielab::norms::HWY_NAMESPACE {

template <Norm norm, class Value>
class NormKernel : public PrefetchingKernel<NormKernel<norm, Value>> {
 public:
  NormKernel(Rows<Value> rows, double scale, double tolerance)
      : rows_(rows), scale_(scale), tolerance_(tolerance) {}

  Properties properties() const override {
    Properties properties{.triangle_inequality = true,
                          .norm = norm,
                          .tolerance = tolerance_,
                          .dimension = rows_.dimension,
                          .scale = scale_};
    if constexpr (std::same_as<Value, double>) {
      properties.coordinates = rows_.places == nullptr ? rows_.values : nullptr;
    }
    return properties;
  }

  Geometry geometry() const override {
    return {.norm = norm,
            .dimension = rows_.dimension,
            .tight = true,
            .tolerance = tolerance_,
            .blur = 0};
  }

  void locate(Rank object, std::span<double> coordinates) const override {
    write_all(Reader<Value>{rows_[object]}, coordinates);
  }

  void reach(std::span<double> bounds) const override {
    for (std::size_t i = 0; scale_ != 1 && i < bounds.size(); ++i) {
      bounds[i] /= scale_;
    }
  }

  HWY_NOINLINE double between(Rank a, Rank b) const {
    return scale_ * finish<norm>(total_of<norm>(rows_[a], rows_[b], rows_.dimension));
  }

  HWY_INLINE void prefetch(Rank rank) const { rows_.prefetch(rank); }

 private:
  Rows<Value> rows_;
  double scale_;
  double tolerance_;
};

template <Norm norm>
class DoubleKernel final : public NormKernel<norm, double> {
 public:
  explicit DoubleKernel(Coordinates coordinates)
      : NormKernel<norm, double>(coordinates.rows(), coordinates.scale(), coordinates.tolerance()),
        coordinates_(std::move(coordinates)) {}

  void distances(Rank from, std::span<const Rank> to, const double* /*bounds*/,
                 double* results) const override {
    const bool is_short = coordinates_.rows().dimension < striped_from;
    const std::size_t done = is_short ? short_distances(from, to, results) : 0;
    NormKernel<norm, double>::distances(from, to.subspan(done), nullptr, results + done);
  }

 private:
  /// Short vectors go one to a lane. Returns how many of `to` it did.
  std::size_t short_distances(Rank from, std::span<const Rank> to, double* results) const {
    constexpr hn::RebindToSigned<decltype(doubles)> integers;
    constexpr std::size_t batch = 64;
    const Rows<double> rows = coordinates_.rows();
    const double* origin = rows[from];
    HWY_ALIGN std::int64_t starts[batch];
    std::size_t done = 0;
    while (done + lanes <= to.size()) {
      const std::size_t count = std::min(batch, (to.size() - done) / lanes * lanes);
      for (std::size_t i = 0; i < count; ++i) {
        starts[i] = to[done + i] * rows.dimension;
      }
      for (std::size_t i = 0; i < count; i += lanes) {
        const auto indices = hn::Load(integers, starts + i);
        auto totals = hn::Zero(doubles);
        for (std::size_t k = 0; k < rows.dimension; ++k) {
          const auto values = hn::GatherIndex(doubles, rows.values + k, indices);
          totals = accumulate<norm>(totals, hn::Sub(hn::Set(doubles, origin[k]), values));
        }
        totals = norm == Norm::euclidean ? hn::Sqrt(totals) : totals;
        hn::StoreU(hn::Mul(totals, hn::Set(doubles, coordinates_.scale())), doubles,
                   results + done + i);
      }
      done += count;
    }
    return done;
  }

  Coordinates coordinates_;
};

/// No square of a float leaves the range of a double, so narrow vectors need no scale.
template <Norm norm>
std::unique_ptr<FilteredKernel> kernel_under(Objects objects, Services services) {
  return visit_rows(objects, [&]<class Value>(Rows<Value> rows) -> std::unique_ptr<FilteredKernel> {
    if constexpr (!std::same_as<Value, double>) {
      if (stays_narrow(objects)) {
        return std::make_unique<NormKernel<norm, Value>>(rows, 1, rounding_of_norm(rows.dimension));
      }
    }
    return std::make_unique<DoubleKernel<norm>>(Coordinates(objects, services, norm));
  });
}

inline std::unique_ptr<FilteredKernel> make_norm_kernel(Norm norm, Objects objects,
                                                        Services services) {
  return norm == Norm::euclidean   ? kernel_under<Norm::euclidean>(objects, services)
         : norm == Norm::manhattan ? kernel_under<Norm::manhattan>(objects, services)
                                   : kernel_under<Norm::maximum>(objects, services);
}

}  // namespace genielab::norms::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
