// The square root of the sum of squared differences. See ../norms/definition.hpp.
#include <genielab/plugin.hpp>

#include "metrics/norms/float_block.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "metrics/euclidean/euclidean.cpp"
#include <hwy/foreach_target.h>

#include "metrics/norms/kernel-inl.hpp"

namespace genielab::norms::HWY_NAMESPACE {
std::unique_ptr<Kernel> bind_euclidean(Objects objects) {
  return std::make_unique<NormKernel<Norm::euclidean>>(objects);
}
}  // namespace genielab::norms::HWY_NAMESPACE

#if HWY_ONCE
namespace genielab::norms {

HWY_EXPORT(bind_euclidean);

struct Euclidean {
  static constexpr auto name = "euclidean";
  static constexpr auto summary = "Straight-line distance";
  static constexpr auto accepts = GENIELAB_VECTORS;

  std::unique_ptr<Kernel> bind(Objects objects, Services /*services*/) const {
    return HWY_DYNAMIC_DISPATCH(bind_euclidean)(objects);
  }
};

}  // namespace genielab::norms

GENIELAB_EXPORT(genielab::norms::Euclidean)
#endif
