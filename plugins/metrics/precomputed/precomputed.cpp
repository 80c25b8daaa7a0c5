// Dissimilarities that were computed elsewhere. A batch is a gather from the condensed matrix.
#include <algorithm>
#include <genielab/plugin.hpp>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "metrics/precomputed/precomputed.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace genielab::precomputed::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

void gather(const double* values, const std::int64_t* indices, std::size_t count, double* results) {
  const hn::ScalableTag<double> doubles;
  const hn::RebindToSigned<decltype(doubles)> integers;
  std::size_t i = 0;
  for (; i + hn::Lanes(doubles) <= count; i += hn::Lanes(doubles)) {
    hn::StoreU(hn::GatherIndex(doubles, values, hn::LoadU(integers, indices + i)), doubles,
               results + i);
  }
  for (; i < count; ++i) {
    results[i] = values[indices[i]];
  }
}

}  // namespace genielab::precomputed::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace genielab::precomputed {

HWY_EXPORT(gather);

class MatrixKernel final : public Kernel {
 public:
  explicit MatrixKernel(const genielab_objects& matrix) : matrix_(matrix) {}

  double distance(Rank a, Rank b) const override {
    return a == b ? 0 : matrix_.values[index_of(a, b)];
  }

  void distances(Rank from, std::span<const Rank> to, const double* bounds,
                 double* results) const override {
    if (std::find(to.begin(), to.end(), from) != to.end()) {
      Kernel::distances(from, to, bounds, results);  // The diagonal is not stored.
      return;
    }
    constexpr std::size_t batch = 256;
    std::int64_t indices[batch];
    for (std::size_t start = 0; start < to.size(); start += batch) {
      const std::size_t count = std::min(batch, to.size() - start);
      for (std::size_t i = 0; i < count; ++i) {
        indices[i] = index_of(from, to[start + i]);
      }
      HWY_DYNAMIC_DISPATCH(gather)(matrix_.values, indices, count, results + start);
    }
  }

 private:
  std::size_t index_of(Rank a, Rank b) const {
    const std::size_t row = std::min(matrix_.rows[a], matrix_.rows[b]);
    const std::size_t column = std::max(matrix_.rows[a], matrix_.rows[b]);
    return row * (2 * matrix_.dimension - row - 3) / 2 + column - 1;
  }

  const genielab_objects& matrix_;
};

struct Precomputed {
  static constexpr auto name = "precomputed";
  static constexpr auto summary = "Dissimilarities from a matrix";
  static constexpr auto accepts = GENIELAB_MATRIX;

  std::unique_ptr<Kernel> bind(Objects objects, Services /*services*/) const {
    return std::make_unique<MatrixKernel>(objects.raw());
  }
};

}  // namespace genielab::precomputed

GENIELAB_EXPORT(genielab::precomputed::Precomputed)
#endif
